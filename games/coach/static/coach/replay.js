// Steps through a replay without reloading. Every step is an ordinary link, which works without this file too.

import { morph } from "../js/live.js";
import { withMotion } from "../js/motion.js";

const STEPS = { ArrowLeft: "previous", ArrowRight: "next", Home: "first", End: "last" };

const replay = document.getElementById("replay");
const form = () => document.getElementById("steps");

let wanted = Number(form().elements.move.value); // Keys can be pressed faster than pages come.
let loading = false;

const address = () => `?${new URLSearchParams({ move: wanted, seat: form().elements.seat.value })}`;

async function show(move) {
  wanted = Math.min(Math.max(move, 0), Number(form().elements.move.max));
  if (loading) return;
  loading = true;
  for (let shown; shown !== address(); ) {
    shown = address();
    const response = await fetch(shown).catch(() => null);
    if (!response?.ok) return location.assign(shown);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (shown !== address()) continue;
    await withMotion(replay, () => morph(replay, page.getElementById("replay").innerHTML));
    form().elements.move.value = wanted;
    history.replaceState(null, "", shown);
  }
  loading = false;
}

function step(name) {
  show({ first: 0, previous: wanted - 1, next: wanted + 1, last: Infinity }[name]);
}

replay.addEventListener("click", (event) => {
  const link = event.target.closest("[data-step]");
  if (!link || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  step(link.dataset.step);
});

replay.addEventListener("input", ({ target }) => show(target.name === "move" ? Number(target.value) : wanted));

document.addEventListener("keydown", (event) => {
  if (!STEPS[event.key] || event.altKey || event.metaKey || event.target.matches("input, select")) return;
  event.preventDefault();
  step(STEPS[event.key]);
});
