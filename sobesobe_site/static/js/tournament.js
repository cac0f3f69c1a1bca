// A tournament's page, its projector screen, and its strip beside a table: kept current, and leading to the next table.

import { follow, morph, siteAnswers } from "./live.js";

/** A game's result stays in sight at least this long. */
const RESULT_TIME = 5_000;
const night = document.getElementById("night");
const own = document.getElementById("own");
const skew = night.dataset.now - Date.now();
/** Marks the way to the standings, as the next round may begin while they load. */
const LED = "#waiting";
// Whoever opens a page by themselves came to look at it, so only a change leads elsewhere.
let going = location.hash === LED ? "" : night.dataset.go;
if (location.hash === LED) history.replaceState(null, "", location.pathname);
let shownOwn, leaving, resultSince;

function tick() {
  if (document.getElementById("result")) resultSince ??= performance.now();
  for (const clock of document.querySelectorAll("[data-ends]")) {
    const left = Math.max(0, Math.ceil((clock.dataset.ends - Date.now() - skew) / 1000));
    const [hours, minutes, seconds] = [Math.floor(left / 3600), Math.floor(left / 60) % 60, left % 60];
    const padded = (part) => String(part).padStart(2, "0");
    clock.textContent = hours ? `${hours}:${padded(minutes)}:${padded(seconds)}` : `${minutes}:${padded(seconds)}`;
  }
}

function decorate() {
  tick();
  for (const named of night.querySelectorAll(`[data-player="${night.dataset.own}"]`)) named.classList.add("own");
}

function lead(address) {
  if (address === going) return;
  going = address;
  clearTimeout(leaving);
  if (!address || address === location.pathname) return;
  const [isAtTable, isToTable] = [Boolean(document.getElementById("table")), address.startsWith("/t/")];
  // From any other page, only a table is reason to be taken away.
  if (!isAtTable && !isToTable) return;
  const wait = isAtTable ? (resultSince ?? performance.now()) + RESULT_TIME - performance.now() : 0;
  const isTyping = () => !isToTable && document.getElementById("chat-text")?.value;
  async function go() {
    if (isTyping()) return (leaving = setTimeout(go, 1_000));
    await siteAnswers();
    if (going === address) location.assign(isToTable ? address : address + LED);
  }
  leaving = setTimeout(go, wait);
}

async function heard({ html, own: mine, go }) {
  if (go !== undefined) lead(go);
  if (html !== undefined) await morph(night, html);
  if (own && mine !== undefined && mine !== shownOwn) await morph(own, (shownOwn = mine));
  decorate();
}

/** Nobody scrolls a projector, so a list that is too long turns its own pages. */
function roll() {
  for (const list of night.querySelectorAll(".rolls:not(:focus, :hover)")) {
    const isAtEnd = list.scrollTop + list.clientHeight >= list.scrollHeight - 2;
    list.scrollTop = isAtEnd ? 0 : list.scrollTop + list.clientHeight * 0.9;
  }
}

decorate();
setInterval(tick, 500);
if (night.dataset.view === "screen") setInterval(roll, 8_000);
// Beside a table, the table's own socket says when the page is offline.
follow(night, heard, 2_000, night.dataset.view === "strip" ? document.createElement("p") : undefined);
