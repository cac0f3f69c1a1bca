// The small things around a table: remembered switches, copying the invitation, and saying why not or what a word means.

import "./copy.js";
import { play } from "./sound.js";
import { recall, remember } from "./storage.js";

const toast = document.getElementById("toast");
let fading;

function say(text, seconds) {
  toast.textContent = text;
  clearTimeout(fading);
  fading = setTimeout(() => (toast.textContent = ""), seconds * 1000);
}

export function explain(text) {
  say(text, 4);
  play("refused");
}

for (const button of document.querySelectorAll("[data-switch]")) {
  const name = button.dataset.switch;
  const show = (on) => {
    button.setAttribute("aria-pressed", on);
    document.documentElement.dataset[name] = on ? "on" : "off";
  };
  if (recall(name)) show(recall(name) === "on");
  button.addEventListener("click", () => {
    show(button.getAttribute("aria-pressed") !== "true");
    remember(name, document.documentElement.dataset[name]);
    if (name === "sound") play("turn");
  });
}

document.addEventListener("click", ({ target }) => {
  const forbidden = target.closest("[data-why]");
  if (forbidden) explain(forbidden.dataset.why || forbidden.title);
  const term = target.closest("[data-means]");
  if (term) say(term.dataset.means, 8);
});
