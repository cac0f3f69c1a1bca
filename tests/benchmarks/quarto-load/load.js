// Closed-loop Quarto load on 127.0.0.1, for the Quarto contract or for boardgame.io (peer.js).
// All tables are seated first; then AT_ONCE at a time replay one drawn game, each move sent once both players saw the last.
// usage: node load.js contract|peer PORT [TABLES=300] [AT_ONCE=50] [wait]
// With `wait` it starts to measure only when its input ends.
// With AT_ONCE 0 it only seats the tables, and keeps their sockets open and idle until its input ends.
const WebSocket = require('ws');

const [protocol, port, tables = 300, atOnce = 50, wait] = process.argv.slice(2);
const AT_ONCE = Number(atOnce), WARM_UP = 150, MOVES = 32;
const fail = why => { console.log(`failed: ${why}`); process.exit(1); };
setTimeout(() => fail('no end in 900 s'), 900_000);

const four = [0, 1, 2, 3];
const lines = [...four.map(r => four.map(c => 4 * r + c)), ...four.map(c => four.map(r => 4 * r + c)), [0, 5, 10, 15], [3, 6, 9, 12]];
let random = 1, pieces; // pieces[i] goes on square i, and no line ever forms
do pieces = [...Array(16).keys()].map(p => [random = random * 48271 % 2147483647, p]).sort((a, b) => a[0] - b[0]).map(x => x[1]);
while (lines.some(l => l.reduce((bits, i) => bits & pieces[i], 15) || l.reduce((bits, i) => bits & ~pieces[i], 15)));

const connect = path => new WebSocket(`ws://127.0.0.1:${port}${path}`, { perMessageDeflate: false }).on('error', fail);

// Each protocol seats one player, calls table.saw(seat) on every move it hears of, and resolves to a move sender.
const seatPlayer = {
  async contract(table, seat) {
    const reply = await fetch(`http://127.0.0.1:${port}/api/games/quarto/rooms${seat ? `/${table.roomId}/join` : ''}`, {
      method: 'POST', headers: { 'content-type': 'application/json' }, body: '{"playerName":"load"}' });
    if (!reply.ok) fail(`HTTP ${reply.status}`);
    const { roomId, playerId, wsUrl } = await reply.json();
    table.roomId = roomId;
    const socket = connect(`${wsUrl}?playerId=${playerId}`);
    const send = n => socket.send(JSON.stringify(
      n % 2 ? { type: 'PLACE_PIECE', position: n >> 1 } : { type: 'SELECT_PIECE', pieceId: pieces[n >> 1] }));
    return new Promise(ready => socket.on('message', data => {
      const { type, game } = JSON.parse(data);
      if (type === 'ERROR') fail(data);
      if (type !== 'STATE_UPDATE') return;
      if (game.selectedPiece === null && game.board.positions[0] === null) ready(send); else table.saw(seat);
    }));
  },
  async peer(table, seat) {
    const socket = connect('/socket.io/?EIO=4&transport=websocket');
    const emit = (...args) => socket.send(`42/quarto,${JSON.stringify(args)}`);
    const send = n => emit('update', { type: 'MAKE_MOVE', payload: {
      type: n % 2 ? 'place' : 'select', args: [n % 2 ? n >> 1 : pieces[n >> 1]], playerID: `${seat}` } }, n, table.id, `${seat}`);
    return new Promise(ready => socket.on('message', data => {
      const text = data.toString();
      if (text[0] === '0') socket.send('40/quarto,');
      else if (text === '2') socket.send('3');
      else if (text.startsWith('40')) emit('sync', table.id, `${seat}`, null, 2);
      else if (text.startsWith('42')) {
        const [name] = JSON.parse(text.slice('42/quarto,'.length));
        if (name === 'sync') ready(send); else if (name === 'update') table.saw(seat);
      }
    }));
  },
}[protocol];

async function seatTable(number) {
  const table = { id: `${process.pid}-${number}` };
  table.send = [await seatPlayer(table, 0), await seatPlayer(table, 1)];
  return table;
}

async function playTable(table, latencies) {
  for (let n = 0; n < MOVES; n++) {
    const mover = ((n + 1) >> 1) % 2, sent = performance.now();
    await new Promise(next => {
      let seen = 0;
      table.saw = seat => { if (seat !== mover) latencies.push(performance.now() - sent); if (++seen === 2) next(); };
      table.send[mover](n);
    });
  }
  table.saw = () => {};
}

async function inLanes(items, lanes, work) {
  const queue = [...items], results = [];
  await Promise.all(Array.from({ length: lanes }, async () => { while (queue.length) results.push(await work(queue.pop())); }));
  return results;
}

(async () => {
  if (!AT_ONCE) {
    await inLanes(Array(Number(tables)).keys(), 8, seatTable);
    console.log('holding');
    return process.stdin.resume().on('end', () => process.exit(0));
  }
  const seated = await inLanes(Array(WARM_UP + Number(tables)).keys(), 8, seatTable), latencies = [];
  await inLanes(seated.splice(0, WARM_UP), AT_ONCE, table => playTable(table, []));
  if (wait) {
    console.log('seated');
    await new Promise(go => process.stdin.resume().on('end', go));
  }
  console.log('measuring');
  const start = performance.now();
  await inLanes(seated, AT_ONCE, table => playTable(table, latencies));
  const seconds = (performance.now() - start) / 1000;
  latencies.sort((a, b) => a - b);
  const at = share => +latencies[Math.floor(latencies.length * share)].toFixed(1);
  console.log(JSON.stringify({ moves: latencies.length, movesPerSecond: Math.round(latencies.length / seconds), p50Ms: at(0.5), p99Ms: at(0.99) }));
  process.exit(0);
})();
