// The chat's lines. On a phone they lie below the felt, so a new one also shows over it for a moment.

import { morph } from "./live.js";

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
  clearTimeout(fading);
  fading = setTimeout(() => (bubble.hidden = true), 6000);
}

function isInSight(line) {
  const { top, bottom } = line.getBoundingClientRect();
  return line.closest("details").open && top >= 0 && bottom <= innerHeight;
}

bubble.addEventListener("click", () => (bubble.hidden = true));
