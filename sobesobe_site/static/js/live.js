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

/**
 * Call `onMessage` with each message from the socket that `element` names. The first one on every connection is
 * whole and current, so reconnecting is also how the page catches up. Returns the function that does so.
 */
export function follow(element, onMessage) {
  const banner = document.getElementById("offline");
  let socket, retry, silence;
  let failures = 0;

  function connect() {
    drop();
    socket = new WebSocket(new URL(element.dataset.socket, location.href.replace(/^http/, "ws")));
    socket.onmessage = ({ data }) => {
      const message = JSON.parse(data);
      if (message.error) return; // The close that follows says what to do.
      clearTimeout(silence);
      failures = 0;
      banner.hidden = true;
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

  // A phone that slept has a socket that looks open and is not.
  function ping() {
    if (socket.readyState !== WebSocket.OPEN) return;
    socket.send(JSON.stringify({ type: "ping" }));
    clearTimeout(silence);
    silence = setTimeout(lost, PATIENCE);
  }

  setInterval(ping, HEARTBEAT);
  document.addEventListener("visibilitychange", ping);
  addEventListener("offline", lost);
  addEventListener("online", connect);
  connect();
  return connect;
}
