// Invitations and friend requests on any page, and a browser notification for each turn of a slow game.

import { follow } from "./live.js";

const POLL_EVERY = 10_000;
const calls = document.getElementById("calls");
const ids = (root) => [...root.children].map((call) => call.id).join();
/** The turns that this page has told of, for a browser that keeps nothing between pages. */
const told = new Set();

function show(html) {
  const fresh = document.createElement("div");
  fresh.innerHTML = html;
  // Drawn again, the same notices would be read out again, and lose the focus.
  if (ids(fresh) !== ids(calls)) calls.replaceChildren(...fresh.children);
}

/** Whether no page of this browser has told of the turn yet. */
function isNews({ url, since }) {
  if (told.has(url + since)) return false;
  told.add(url + since);
  try {
    if (localStorage.getItem(`turn:${url}`) === since) return false;
    localStorage.setItem(`turn:${url}`, since);
  } catch {
    // The notification's tag still keeps two tabs from showing two.
  }
  return true;
}

async function notify(turn) {
  if (window.Notification?.permission !== "granted" || !isNews(turn)) return;
  if (location.pathname === turn.url && !document.hidden) return;
  const options = { tag: turn.url, data: turn.url, icon: new URL("../img/logo.png", import.meta.url).href };
  try {
    new Notification(turn.title, options).onclick = () => (focus(), location.assign(turn.url));
  } catch {
    // Phones show notifications only through a worker.
    const worker = await navigator.serviceWorker.register(new URL("notifier.js", import.meta.url));
    const starting = worker.installing ?? worker.waiting;
    if (!worker.active) await new Promise((ready) => (starting.onstatechange = () => worker.active && ready()));
    await worker.showNotification(turn.title, options);
  }
}

function heard({ html, turns = [] }) {
  if (html !== undefined) show(html);
  for (const turn of turns) notify(turn).catch(() => {});
}

// Nothing is lost while this socket is down, so the page says nothing of it.
follow(calls, heard, POLL_EVERY, document.createElement("p"));
