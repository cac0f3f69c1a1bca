// Moves cards across the table. Whatever has `data-fly="key"` glides from where that key last was; a new one comes
// from the element that `data-from` names, and one that is gone leaves for the element that `data-to` names.

const FLIGHT = { duration: 340, easing: "cubic-bezier(.2, .8, .2, 1)", fill: "backwards" };
const STAGGER = 55;
const stillness = window.matchMedia?.("(prefers-reduced-motion: reduce)");

function middle(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2, width: element.offsetWidth };
}

const offset = (from, to) => `${from.x - to.x}px ${from.y - to.y}px`;
const flyers = (root) => [...root.querySelectorAll("[data-fly]")];

/** Run `change`, and animate the difference that it makes under `root`. */
export async function withMotion(root, change) {
  if (stillness?.matches || document.hidden || !root.animate) return change();
  const before = new Map(
    flyers(root).map((element) => [
      element.dataset.fly,
      { ...middle(element), to: element.dataset.to, copy: element.dataset.to && element.cloneNode(true) },
    ]),
  );
  await change();

  let dealt = 0;
  for (const element of flyers(root)) {
    const was = before.get(element.dataset.fly);
    before.delete(element.dataset.fly);
    if (was) glide(element, was);
    else arrive(element, dealt++ * STAGGER);
  }
  for (const was of before.values()) if (was.copy) leave(was);
}

function glide(element, was) {
  const now = middle(element);
  if (Math.hypot(was.x - now.x, was.y - now.y) < 20) return;
  element.animate([{ translate: offset(was, now), scale: was.width / now.width || 1, offset: 0 }], FLIGHT);
}

function arrive(element, delay) {
  const source = document.getElementById(element.dataset.from);
  if (!source) return;
  const start = { translate: offset(middle(source), middle(element)), scale: 0.4, opacity: 0, offset: 0 };
  element.animate([start, { opacity: 1, offset: 0.4 }], { ...FLIGHT, delay });
}

function leave(was) {
  const target = document.getElementById(was.to);
  if (!target) return;
  const ghost = document.createElement("div");
  ghost.className = "ghost";
  ghost.inert = true;
  ghost.style.cssText = `--card:${was.width}px;left:${was.x}px;top:${was.y}px`;
  ghost.append(...was.copy.children);
  document.body.append(ghost);
  const end = { translate: offset(middle(target), was), scale: 0.3, opacity: 0 };
  ghost.animate([end], { duration: 420, easing: "ease-in" }).onfinish = () => ghost.remove();
}
