// The small things around a table: remembered switches, copying the invitation, and saying why not.

import { play } from "./sound.js";

const toast = document.getElementById("toast");
let fading;

export function explain(text) {
  toast.textContent = text;
  play("refused");
  clearTimeout(fading);
  fading = setTimeout(() => (toast.textContent = ""), 4000);
}

for (const button of document.querySelectorAll("[data-switch]")) {
  const name = button.dataset.switch;
  const show = (on) => {
    button.ariaPressed = on;
    document.documentElement.dataset[name] = on ? "on" : "off";
  };
  if (localStorage[name]) show(localStorage[name] === "on");
  button.addEventListener("click", () => {
    show(button.ariaPressed !== "true");
    localStorage[name] = document.documentElement.dataset[name];
    if (name === "sound") play("turn");
  });
}

async function copy(button) {
  const field = document.getElementById(button.dataset.copy);
  field.select();
  // The clipboard API exists only on https and localhost, and a home server is often neither.
  if (navigator.clipboard) await navigator.clipboard.writeText(field.value);
  else document.execCommand("copy");
  button.querySelector("span").textContent = button.dataset.copied;
}

document.addEventListener("click", ({ target }) => {
  const forbidden = target.closest("[data-why]");
  if (forbidden) explain(forbidden.dataset.why);
  const copier = target.closest("[data-copy]");
  if (copier) copy(copier);
});
