// The live table. The page works without this file; with it, nothing reloads.

import { showChat } from "./chat.js";
import { wind } from "./clock.js";
import { explain } from "./controls.js";
import { follow, morph } from "./live.js";
import { withMotion } from "./motion.js";
import { play } from "./sound.js";
import { keepLifted, lift, putBack } from "./tap.js";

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

function receive({ html, chat, refused, news = [], hold = 0 }) {
  if (refused) fail(refused);
  if (chat !== undefined) showChat(chat);
  if (html === undefined) return;
  waiting = { html, hold, news: [...(waiting?.news ?? []), ...news], at: performance.now() };
  if (!holding) showWaiting();
}

async function showWaiting() {
  clearTimeout(holding);
  holding = undefined;
  if (!waiting) return;
  const { html, hold, news, at } = waiting;
  waiting = undefined;
  if (hold) holding = setTimeout(showWaiting, hold * 1000);

  const before = { moveId: moveId(), turn: isMyTurn() };
  if (document.activeElement !== document.body) focusWasHere = live.contains(document.activeElement);
  await withMotion(live, () => morph(live, html));
  wind(at);
  keepFocus();
  showTurn();
  if (moveId() === before.moveId) return keepLifted();
  if (moveId() !== sent) settle();
  find("#result")?.scrollIntoView({ block: "nearest" });
  tell(news, before.turn);
}

/** A played card takes the focus with it. Rest it on the prompt, from where Tab reaches the next move. */
function keepFocus() {
  const focused = document.activeElement;
  if (focusWasHere && (focused === document.body || focused.disabled)) find("#prompt")?.focus({ preventScroll: true });
}

function showTurn() {
  document.title = isMyTurn() ? `● ${form.dataset.yourTurn} · ${title}` : title;
}

/** Say what has happened, to screen readers and in sound. */
function tell(news, wasMyTurn) {
  const over = find("#result");
  const said = document.createElement("p");
  said.textContent = [...news, isMyTurn() || over ? find("#prompt").textContent : ""].join(" ");
  announcer.append(said);
  if (announcer.children.length > 5) announcer.firstElementChild.remove();
  play(over ? "over" : isMyTurn() && !wasMyTurn ? "turn" : "move");
}

const { resync, send } = follow(live, receive);
showTurn();

// --- Sending moves ---

/** How long a move may go unanswered before it is sent another way. */
const PATIENCE = 2500;
let unanswered;

form.addEventListener("submit", (event) => {
  const button = event.submitter;
  const isMove = button?.name === "action";
  if (!isMove && !button?.hasAttribute("data-in-place")) return;
  event.preventDefault();
  // Sent twice, it is still one move: both copies carry the same `moveId`.
  const body = new URLSearchParams(new FormData(form, button));
  // A button named "action" hides `form.action`.
  const url = button.getAttribute("formaction") ?? form.getAttribute("action");
  form.classList.add("sending");
  showWaiting();
  if (!isMove) return post(url, body).then((done) => done && form.classList.remove("sending"));

  sent = body.get("moveId");
  lift(button);
  const byForm = async () => (await post(url, body)) && unlessAnswered(catchUp);
  const action = [button.value, ...body.getAll("with")].join(" ");
  if (send({ action, moveId: sent })) unlessAnswered(() => byForm().then(resync));
  else byForm();
});

function unlessAnswered(then) {
  clearTimeout(unanswered);
  unanswered = setTimeout(() => moveId() === sent && then(), PATIENCE);
}

/** Whether the server did it. If not, the page says why. */
async function post(url, body) {
  try {
    const response = await fetch(url, { method: "POST", body, headers: { "HX-Request": "true" } });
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

const USES_ARROWS = 'select, textarea, input:not([type="checkbox"])';

// By the second click of a double click, another move's button may lie under the pointer.
form.addEventListener("click", (event) => {
  if (event.detail > 1 && event.target.closest('[name="action"]')) event.preventDefault();
});

document.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!step || event.altKey || event.metaKey || event.target.matches(USES_ARROWS)) return;
  const all = moves();
  const here = all.indexOf(event.target);
  all.at(here < 0 ? Math.min(step, 0) : (here + step) % all.length)?.focus();
});
