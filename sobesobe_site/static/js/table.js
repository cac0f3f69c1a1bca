// The live table. The page works without this file; with it, nothing reloads.

import { showChat } from "./chat.js";
import { wind } from "./clock.js";
import { arrivals, followRematch } from "./company.js";
import { explain } from "./controls.js";
import { dismissEnding, noticeEnding } from "./endings.js";
import { considerForced, noteChoice } from "./forced.js";
import { follow, morph } from "./live.js";
import { withMotion } from "./motion.js";
import { play } from "./sound.js";
import { isFirstTap, keepLifted, lift, putBack, unchoose } from "./tap.js";

const form = document.getElementById("table");
const live = document.getElementById("live");
const announcer = document.getElementById("announcer");
const title = document.title;

const find = (selector) => live.querySelector(selector);
const isMyTurn = () => Boolean(find(".my-turn"));
const moveId = () => find('[name="moveId"]')?.value;
const moves = () => [...live.querySelectorAll('[name="action"]:enabled, [name="with"]:enabled')];

// --- Showing what the server sends ---

let waiting; // The newest rendering that is not on the page yet.
let holding; // The timer that keeps a finished trick in sight.
let sent; // The `moveId` of the last move that was pressed.
let focusWasHere = false;
let unseen; // Who has come while the player was in another tab.

function receive({ html, chat, refused, news, hold = 0 }) {
  if (refused) fail(refused);
  if (chat !== undefined) showChat(chat);
  if (html === undefined) return;
  waiting = { html, hold, news: news && [...(waiting?.news ?? []), ...news], at: performance.now() };
  if (!holding) showWaiting();
}

async function showWaiting() {
  clearTimeout(holding);
  holding = undefined;
  if (!waiting) return;
  const { html, hold, news, at } = waiting;
  waiting = undefined;
  if (hold) holding = setTimeout(showWaiting, hold * 1000);

  const before = { moveId: moveId(), turn: isMyTurn(), log: news ? [] : logLines() };
  if (document.activeElement !== document.body) focusWasHere = live.contains(document.activeElement);
  await withMotion(live, () => morph(live, html));
  wind(at);
  keepFocus();
  greet(arrivals());
  showTurn();
  followRematch();
  if (moveId() === before.moveId) return keepLifted();
  unchoose();
  noticeEnding(hold);
  considerForced();
  if (moveId() !== sent) settle();
  find("#result")?.scrollIntoView({ block: "nearest" });
  tell(news ?? addedTo(before.log), before.turn);
}

const logLines = () => [...live.querySelectorAll("#log li")].map((line) => line.textContent);

/** A poll brings no news, so it is read off the log, whose newest line is first. */
function addedTo(old) {
  const now = logLines();
  const added = now.findIndex((_, start) => old.slice(0, 4).every((line, index) => now[start + index] === line));
  return now.slice(0, added < 0 ? 4 : added).reverse();
}

function greet(sentences) {
  if (!sentences.length) return;
  announce(sentences);
  play("arrival");
  if (document.hidden) unseen = sentences.at(-1);
}

/** A played card takes the focus with it. Rest it on the prompt, from where Tab reaches the next move. */
function keepFocus() {
  const focused = document.activeElement;
  if (focusWasHere && (focused === document.body || focused.disabled)) find("#prompt")?.focus({ preventScroll: true });
}

function showTurn() {
  if (!document.hidden) unseen = undefined;
  const call = isMyTurn() ? form.dataset.yourTurn : unseen;
  document.title = call ? `● ${call} · ${title}` : title;
}

function announce(sentences) {
  const said = document.createElement("p");
  said.textContent = sentences.join(" ");
  announcer.append(said);
  if (announcer.children.length > 5) announcer.firstElementChild.remove();
}

/** Say what has happened, to screen readers and in sound. */
function tell(news, wasMyTurn) {
  const over = find("#result");
  announce([...news, isMyTurn() || over ? find("#prompt").textContent : ""]);
  play(over ? "over" : isMyTurn() && !wasMyTurn ? "turn" : "move");
}

const { resync, look, send } = follow(live, receive);
document.addEventListener("visibilitychange", showTurn);
showTurn();
considerForced();

// --- Sending moves ---

/** How long a move may go unanswered before it is sent another way. */
const PATIENCE = 2500;
let unanswered;

form.addEventListener("submit", (event) => {
  const button = event.submitter;
  const isMove = button?.name === "action";
  if (!window.fetch || (!isMove && !button?.hasAttribute("data-in-place"))) return;
  event.preventDefault();
  // Sent twice, it is still one move: both copies carry the same `moveId`.
  const body = new URLSearchParams(new FormData(form));
  if (button.name) body.append(button.name, button.value);
  // A button named "action" hides `form.action`.
  const url = button.getAttribute("formaction") ?? form.getAttribute("action");
  form.classList.add("sending");
  showWaiting();
  if (!isMove) return press(url, body);

  sent = body.get("moveId");
  // A call such as "UNO!" may follow a move before the page has heard of it, and is no second copy of that move.
  if (button.hasAttribute("data-optional")) body.set("moveId", `${sent}/${button.value}`);
  lift(button);
  noteChoice(button);
  if (!button.closest("[data-forced]")) dismissEnding();
  const byForm = async () => (await post(url, body)) && unlessAnswered(catchUp);
  const action = [button.value, ...body.getAll("with")].join(" ");
  if (send({ action, moveId: body.get("moveId") })) unlessAnswered(() => byForm().then(resync));
  else byForm();
});

async function press(url, body) {
  if (!(await post(url, body))) return;
  form.classList.remove("sending");
  for (const box of live.querySelectorAll('[name="chair"]')) box.checked = false;
}

function unlessAnswered(then) {
  clearTimeout(unanswered);
  unanswered = setTimeout(() => moveId() === sent && then(), PATIENCE);
}

/** Whether the server did it. If not, the page says why. */
async function post(url, body) {
  try {
    const response = await fetch(url, { method: "POST", body, headers: { "HX-Request": "true" } });
    look();
    if (response.ok) return true;
    fail(await reason(response));
  } catch {
    fail(form.dataset.notSent);
  }
  return false;
}

function settle() {
  clearTimeout(unanswered);
  form.classList.remove("sending");
  putBack();
}

function fail(why) {
  settle();
  explain(why);
}

function catchUp() {
  settle();
  resync();
}

function reason(response) {
  return response.headers.get("Content-Type")?.startsWith("text/plain") ? response.text() : form.dataset.notSent;
}

// A call that was meant to go with a move, but is ticked when that move is on its way already, goes by itself.
form.addEventListener("change", ({ target }) => {
  const action = target.dataset.orAfter;
  if (action && target.checked && form.classList.contains("sending")) send({ action, moveId: `${sent}/${action}` });
});

const USES_ARROWS = 'select, textarea, input:not([type="checkbox"])';

form.addEventListener("click", (event) => {
  const button = event.target.closest('[name="action"]');
  if (!button) return unchoose();
  // By the second click of a double click, another move's button may lie under the pointer.
  const isStray = event.detail > 1 && !button.matches("[data-chosen], [data-optional]");
  if (isStray || isFirstTap(button, event)) event.preventDefault();
});

document.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step || event.altKey || event.metaKey || event.target.matches(USES_ARROWS)) return;
  const all = moves();
  const here = all.indexOf(event.target);
  all.at(here < 0 ? Math.min(step, 0) : (here + step) % all.length)?.focus();
});
