// Keeps an element the same as the server's rendering of it, over a socket that mends itself.

const HEARTBEAT = 15_000;
const PATIENCE = 6_000;
const LONGEST_RETRY = 8_000;
/** The close codes for a viewer who is banned, and for a table that is no more. A fresh page says which. */
const GONE = [4401, 4403, 4404];

/** Change only what differs, so that focus, ticks, open panels and scroll positions survive. */
export function morph(element, html) {
  return htmx.swap({ text: html, target: element, sourceElement: element, swap: "innerMorph" });
}

/** A drawing is cut into pieces at each "<". In a patch, a text is a new piece, and [start, count] a run of old ones. */
function patched(old, patch) {
  return patch.flatMap((part) => (typeof part === "string" ? part : old.slice(part[0], part[0] + part[1])));
}

/**
 * Call `onMessage` with each message from the socket that `element` names. The first one on every connection is
 * whole and current, so reconnecting is also how the page catches up. Returns `resync`, which does so, and `send`,
 * which says whether there was an open socket to send on.
 */
export function follow(element, onMessage) {
  const banner = document.getElementById("offline");
  let socket, retry, silence, pieces;
  let failures = 0;

  function connect() {
    drop();
    socket = new WebSocket(new URL(`${element.dataset.socket}?patches`, location.href.replace(/^http/, "ws")));
    socket.onmessage = ({ data }) => {
      const message = JSON.parse(data);
      if (message.error) return; // The close that follows says what to do.
      clearTimeout(silence);
      failures = 0;
      banner.hidden = true;
      if (message.patch) message.html = (pieces = patched(pieces, message.patch)).join("<");
      else if (message.html !== undefined) pieces = message.html.split("<");
      onMessage(message);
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
  }

  function lost() {
    drop();
    banner.hidden = false;
    // The jitter keeps a restarted server from meeting every page at once.
    retry = setTimeout(connect, Math.min(400 * 2 ** failures++, LONGEST_RETRY) * (0.5 + Math.random() / 2));
  }

  function send(message) {
    if (socket.readyState !== WebSocket.OPEN) return false;
    socket.send(JSON.stringify(message));
    return true;
  }

  // A phone that slept has a socket that looks open and is not.
  function ping() {
    if (!send({ type: "ping" })) return;
    clearTimeout(silence);
    silence = setTimeout(lost, PATIENCE);
  }

  setInterval(ping, HEARTBEAT);
  document.addEventListener("visibilitychange", ping);
  addEventListener("offline", lost);
  addEventListener("online", connect);
  connect();
  return { resync: connect, send };
}
