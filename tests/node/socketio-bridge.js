// Opens sockets with the official client for the Python tests: a JSON order on each line of input, and each thing
// that a socket hears on a line of output.

const readline = require("node:readline");
const { io } = require("socket.io-client");

const sockets = new Map();

function open({ id, url, options }) {
  const socket = io(url, { forceNew: true, reconnection: false, ...options });
  const report = (name, data) => console.log(JSON.stringify({ id, name, data }));
  socket.onAny(report);
  socket.on("connect", () => report("connect", socket.io.engine.transport.name));
  socket.on("connect_error", ({ message, data }) => report("connect_error", { message, data }));
  socket.on("disconnect", (reason) => report("disconnect", reason));
  socket.io.engine.on("upgrade", ({ name }) => report("upgrade", name));
  sockets.set(id, socket);
}

const orders = {
  open,
  emit: ({ id, name, data }) => sockets.get(id).emit(name, data),
  close: ({ id }) => sockets.get(id).close(),
};

readline
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    const order = JSON.parse(line);
    orders[order.do](order);
  })
  .on("close", () => process.exit());
