// A tapped card answers at once: it starts for the middle of the table, and comes back if the move is not made.

let tapped;

export function lift(button) {
  putBack();
  tapped = button;
  const [from, to] = [button, document.getElementById("centre")].map((element) => element?.getBoundingClientRect());
  if (to) button.style.setProperty("--towards", `${(to.x + to.width / 2 - from.x - from.width / 2) / 3}px`);
  button.classList.add("tapped");
}

/** After the page has been morphed, which takes off what the server did not draw. */
export function keepLifted() {
  if (tapped?.isConnected) lift(tapped);
}

export function putBack() {
  tapped?.classList.remove("tapped");
  tapped = undefined;
}

/**
 * For someone who plays with two taps: whether this is the first, which only marks the card or piece.
 * A click that comes from the keyboard or a screen reader has no `detail`, and is deliberate enough.
 */
export function isFirstTap(button, click) {
  const wantsTwo = "tapTwice" in document.documentElement.dataset && click.detail && button.matches(".held, .slot");
  if (!wantsTwo || button.hasAttribute("data-chosen")) return false;
  unchoose();
  button.toggleAttribute("data-chosen", true);
  return true;
}

export function unchoose() {
  document.querySelector("[data-chosen]")?.removeAttribute("data-chosen");
}
