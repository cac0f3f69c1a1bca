// The chat's lines. On a phone they lie below the felt, so a new one also shows for a moment beside its author.

import { morph } from "./live.js";

const GAP = 8;
const lines = document.getElementById("chat-lines");
const bubble = document.getElementById("overheard");
let fading;

export async function showChat(html) {
  const known = new Set([...lines.children].map((line) => line.id));
  await morph(lines, html);
  const line = lines.lastElementChild;
  if (known.has(line.id) || line.matches(".own") || !line.querySelector(".text") || isInSight(line)) return;
  bubble.replaceChildren(...[...line.querySelectorAll(".author, .text")].map((part) => part.cloneNode(true)));
  bubble.hidden = false;
  place(document.querySelector(`#live [data-user="${line.dataset.user}"]`)?.closest(".seat, [data-user]:not(.figure)"));
  clearTimeout(fading);
  fading = setTimeout(() => (bubble.hidden = true), 6000);
}

function isInSight(line) {
  const { top, bottom } = line.getBoundingClientRect();
  return line.closest("details").open && top >= 0 && bottom <= innerHeight;
}

/** On the seat's inner side, where it covers nobody. A spectator speaks from the middle of the table. */
function place(seat) {
  const side = ["top", "left", "right", "bottom"].find((name) => seat?.closest(`.side.${name}`)) ?? "middle";
  const anchor = seat ?? document.querySelector("#stage, #centre, #live > section");
  const at = (side === "middle" || anchor.offsetWidth ? anchor : document.body).getBoundingClientRect();
  bubble.dataset.side = side;
  const [width, height] = [bubble.offsetWidth, bubble.offsetHeight];
  const centred = { x: at.x + (at.width - width) / 2, y: at.y + (at.height - height) / 2 };
  const { x, y } = {
    ...centred,
    ...{
      top: { y: at.bottom + GAP },
      left: { x: at.right + GAP },
      right: { x: at.left - width - GAP },
      bottom: { y: at.top - height - GAP },
    }[side],
  };
  const within = (value, room) => `${Math.max(GAP, Math.min(value, room - GAP))}px`;
  bubble.style.left = within(x, innerWidth - width);
  bubble.style.top = within(y, innerHeight - height);
}

bubble.addEventListener("click", () => (bubble.hidden = true));
