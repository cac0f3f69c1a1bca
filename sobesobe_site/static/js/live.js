// Keeps an element the same as the server's rendering of it: over a socket that mends itself, or else by polling.

const HEARTBEAT = 15_000;
const PATIENCE = 6_000;
const LONGEST_RETRY = 8_000;
/** While polling works, a socket that has failed so often is tried only now and then. */
const HOPELESS = { failures: 6, retry: 60_000 };
/** The close codes for a viewer who is banned, and for a table that is no more. A fresh page says which. */
const GONE = [4401, 4403, 4404];

/** Change only what differs, so that focus, ticks, open panels and scroll positions survive. */
export function morph(element, html) {
  if (window.htmx) return htmx.swap({ text: html, target: element, sourceElement: element, swap: "innerMorph" });
  element.innerHTML = html;
}

/** Wait for the site before leaving a page unasked: a browser's error page would never come back by itself. */
export async function siteAnswers() {
  while (!(await fetch("/health").then(({ status }) => status < 500, () => false))) {
    await new Promise((again) => setTimeout(again, 1_000));
  }
}

/** A drawing is cut into pieces at each "<". games/pages/patches.py says what a patch's three kinds of part mean. */
function patched(old, patch) {
  return patch.flatMap((part) => {
    if (typeof part === "string") return part;
    return typeof part === "number" ? switched(old[part]) : old.slice(part[0], part[0] + part[1]);
  });
}

function switched(button) {
  return button.includes(" disabled>") ? button.replace(" disabled>", ">") : button.replace(">", " disabled>");
}

/** Asks `address` for what has changed since the last answer's `mark`, every so often between `start` and `stop`. */
function poller(address, every, onAnswer, onTrouble) {
  let timer, asking, mark;

  async function ask() {
    stop();
    const request = (asking = {});
    // A request that hangs must not be the last.
    timer = setTimeout(() => (onTrouble(), ask()), PATIENCE * 2);
    const answer = await read().catch(() => undefined);
    if (request !== asking) return;
    clearTimeout(timer);
    timer = setTimeout(ask, answer && !document.hidden ? every : Math.max(every, 4_000));
    if (!answer) return onTrouble();
    mark = answer.mark ?? mark;
    onAnswer(answer);
  }

  async function read() {
    const response = await fetch(`${address}?${new URLSearchParams({ mark: mark ?? "" })}`);
    if (response.status === 403 || response.status === 404) location.reload();
    return response.status === 204 ? {} : response.ok ? response.json() : undefined;
  }

  function stop() {
    clearTimeout(timer);
    asking = undefined;
  }

  return { ask, isOn: () => Boolean(asking), stop: () => (stop(), (mark = undefined)) };
}

/**
 * Call `onMessage` with each message from the socket that `element` names, or from its `data-poll` while no socket
 * gets through. The first one on every connection is whole and current, so reconnecting is also how the page catches
 * up. Returns `resync`, which does so; `look`, which hurries the next poll; and `send`, which says whether there was an
 * open socket to send on.
 */
export function follow(element, onMessage, pollEvery = 1_000, banner = document.getElementById("offline")) {
  let socket, retry, silence, pieces, hasWorked;
  let failures = 0;

  function heard(message) {
    banner.hidden = true;
    onMessage(message);
  }

  const polling = poller(element.dataset.poll, pollEvery, heard, () => (banner.hidden = false));
  const look = () => polling.isOn() && polling.ask();

  function connect() {
    drop();
    try {
      socket = new WebSocket(new URL(`${element.dataset.socket}?patches`, location.href.replace(/^http/, "ws")));
    } catch {
      return lost();
    }
    socket.onmessage = ({ data }) => {
      const message = JSON.parse(data);
      if (message.error) return; // The close that follows says what to do.
      clearTimeout(silence);
      polling.stop();
      [failures, hasWorked] = [0, true];
      if (message.patch) message.html = (pieces = patched(pieces, message.patch)).join("<");
      else if (message.html !== undefined) pieces = message.html.split("<");
      heard(message);
    };
    socket.onclose = ({ code }) => (GONE.includes(code) ? location.reload() : lost());
    silence = setTimeout(lost, PATIENCE);
  }

  function drop() {
    clearTimeout(retry);
    clearTimeout(silence);
    if (!socket) return;
    socket.onmessage = socket.onclose = null;
    socket.close();
    socket = undefined;
  }

  function lost() {
    drop();
    if (!polling.isOn()) {
      // A socket that has worked gets one more try first, as most are back at once.
      if (hasWorked) banner.hidden = false;
      if (element.dataset.poll && (!hasWorked || failures)) polling.ask();
    }
    const isHopeless = banner.hidden && failures >= HOPELESS.failures;
    const pause = isHopeless ? HOPELESS.retry : Math.min(400 * 2 ** failures, LONGEST_RETRY);
    failures++;
    // The jitter keeps a restarted server from meeting every page at once.
    retry = setTimeout(connect, pause * (0.5 + Math.random() / 2));
  }

  function send(message) {
    if (!socket || socket.readyState !== socket.OPEN) return false;
    socket.send(JSON.stringify(message));
    return true;
  }

  // A phone that slept has a socket that looks open and is not.
  function ping() {
    if (!send({ type: "ping" })) return;
    clearTimeout(silence);
    silence = setTimeout(lost, PATIENCE);
  }

  function resync() {
    look();
    connect();
  }

  setInterval(ping, HEARTBEAT);
  document.addEventListener("visibilitychange", () => (ping(), look()));
  addEventListener("offline", lost);
  addEventListener("online", resync);
  connect();
  return { resync, look, send };
}
