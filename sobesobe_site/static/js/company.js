// Who has come to the waiting room, and following the others to the next table.

import { siteAnswers } from "./live.js";

/** The result stays in sight at least this long before the page follows a rematch. */
const RESULT_TIME = 5_000;

const people = () => [...document.querySelectorAll("[data-arrival]")];
const nextTable = () => document.querySelector("[data-follow]")?.dataset.follow;

let known = new Set(people().map((person) => person.dataset.user));
let followed = nextTable(); // Whoever opens an old table came to look at it.
let endedAt;

/** After each drawing: a sentence for each person who has sat down since the last. */
export function arrivals() {
  const newcomers = people().filter((person) => !known.has(person.dataset.user));
  known = new Set(people().map((person) => person.dataset.user));
  return newcomers.map((person) => person.dataset.arrival);
}

export function followRematch() {
  if (document.getElementById("result")) endedAt ??= performance.now();
  const address = nextTable();
  if (!address || address === followed) return;
  followed = address;
  const leave = () => siteAnswers().then(() => location.assign(address));
  const go = () => (document.getElementById("chat-text")?.value ? setTimeout(go, 1_000) : leave());
  const timer = setTimeout(go, Math.max(1_000, endedAt + RESULT_TIME - performance.now()));
  // Whoever has pressed something is on their way already.
  addEventListener("beforeunload", () => clearTimeout(timer));
}
