// Counts down the turn clock. The server sends the seconds that are left, so the two need not agree on the time.

const URGENT = 10;
let wound = performance.now();

function tick() {
  for (const clock of document.querySelectorAll("[data-seconds]")) {
    const left = Math.max(0, Math.ceil(clock.dataset.seconds - (performance.now() - wound) / 1000));
    clock.textContent = left < 60 ? left : `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
    clock.classList.toggle("urgent", left <= URGENT);
  }
}

/** Say when the clocks now on the page were read. */
export function wind(when) {
  wound = when;
  tick();
}

setInterval(tick, 500);
