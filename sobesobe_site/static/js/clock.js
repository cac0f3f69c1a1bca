// Counts down the turn clock, and shows what is offered only after a wait. Both go by the server's time.

const URGENT = 10;
const skew = document.getElementById("table").dataset.now - Date.now();
let wound = performance.now();

function reading(left) {
  if (left >= 3600) return `${Math.floor(left / 3600)} h`;
  return left < 60 ? left : `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
}

function tick() {
  for (const clock of document.querySelectorAll("[data-seconds]")) {
    const left = Math.max(0, Math.ceil(clock.dataset.seconds - (performance.now() - wound) / 1000));
    clock.textContent = reading(left);
    clock.classList.toggle("urgent", left <= URGENT);
  }
  for (const countdown of document.querySelectorAll("[data-until]")) {
    countdown.textContent = `${Math.max(0, Math.ceil((countdown.dataset.until - Date.now() - skew) / 1000))} s`;
  }
  for (const offer of document.querySelectorAll("[data-later]")) {
    offer.toggleAttribute("data-due", Date.now() + skew >= offer.dataset.later);
  }
}

/** Say when the clocks now on the page were read. */
export function wind(when) {
  wound = when;
  tick();
}

setInterval(tick, 500);
