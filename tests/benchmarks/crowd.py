"""People on pages: how many tables does one server hold?

    python -m tests.benchmarks.crowd URL PID [--tables 20] [--idle 0] [--game euchre] [--think 2] [--seconds 20]

Four guests sit at each table as a browser would, with a cookie and the page's socket, and whoever is to act presses
a legal button after about `think` seconds. `idle` more visitors keep the home page open, and with `--passing` a public
table opens and closes every second. The time of a move runs from the press until the last of the four has been sent
the change. PID is the server's, for its CPU time, and the server needs SOBESOBE_RATE_LIMITS=off.
`--forms` posts each move, as the pages of release 0.1.0 do.
"""

import argparse
import asyncio
import json
import random
import re
import statistics
import time
from dataclasses import dataclass, fields
from urllib.parse import urlsplit

import httpx
import psutil
import websockets

from games.pages.patches import patched, pieces_of

BUTTON = re.compile(r'<button[^>]*name="action"[^>]*>')
HEARTBEAT_SECONDS = 15


@dataclass(frozen=True)
class Load:
    tables: int = 20
    idle: int = 0
    game: str = "euchre"
    think: float = 2.0
    seconds: float = 20.0
    passing: bool = False
    forms: bool = False


class Guest:
    """It knows the pages' wire, as `live.js` does."""

    def __init__(self, url):
        self.url, self.http = url, httpx.AsyncClient(base_url=url, timeout=120, verify=False, trust_env=False)
        self.pieces, self.html, self.heard, self.bytes = [], "", asyncio.Event(), 0

    def token(self):
        return next((value for name, value in self.http.cookies.items() if "csrf" in name), None)

    async def post(self, path, **form):
        if not self.token():
            await self.http.get("/new/uno")
        headers = {"X-CSRFToken": self.token()} | ({"HX-Request": "true"} if "action" in form else {})
        answer = await self.http.post(path, data=form, headers=headers)
        assert answer.status_code in {204, 302}, f"{path}: {answer.status_code}"
        return answer

    async def listen(self, path):
        cookie = "; ".join(f"{name}={value}" for name, value in self.http.cookies.items())
        address = f"ws{self.url[4:]}/ws/pages/en/{path}?patches"
        options = {"origin": self.url, "open_timeout": 120, "ping_interval": None, "proxy": None}
        async with websockets.connect(address, additional_headers={"Cookie": cookie}, **options) as self.socket:
            heartbeat = asyncio.create_task(self.keep_pinging())
            try:
                async for frame in self.socket:
                    self.take(frame)
            finally:
                heartbeat.cancel()

    async def keep_pinging(self):
        await asyncio.sleep(random.uniform(0, HEARTBEAT_SECONDS))
        while True:
            await self.socket.send('{"type":"ping"}')
            await asyncio.sleep(HEARTBEAT_SECONDS)

    def take(self, frame):
        self.bytes += len(frame.encode())
        message = json.loads(frame)
        assert not {"refused", "error"} & message.keys(), message
        if "patch" in message or "html" in message:
            self.pieces = patched(self.pieces, message["patch"]) if "patch" in message else pieces_of(message["html"])
            self.html = "<".join(self.pieces)
            self.heard.set()

    def moves(self):
        live = [tag for tag in BUTTON.findall(self.html) if " disabled" not in tag]
        return [re.search(r'value="([^"]*)"', tag)[1] for tag in live]

    def move_id(self):
        found = re.search(r'name="moveId" value="([^"]*)"', self.html)
        return found and found[1]

    async def moved_on(self, move_id):
        while self.move_id() == move_id:
            self.heard.clear()
            await self.heard.wait()


async def open_table(host, game, **more):
    form = {"capacity": 4, "turn_seconds": 0, "ruleset": "standard", "firstDealer": "bottom", **more}
    return (await host.post(f"/new/{game}", **form)).headers["location"]


async def seat(url, load, tasks):
    guests = [Guest(url) for _ in range(4)]
    path = await open_table(guests[0], load.game)
    for guest in guests[1:]:
        await guest.post(f"{path}/join")
    await guests[0].post(f"{path}/start")
    for guest in guests:
        tasks.append(asyncio.create_task(guest.listen(path.lstrip("/"))))
        await guest.moved_on(None)
        if not load.forms:
            await guest.http.aclose()
    return path, guests


async def play(load, path, guests, times):
    await asyncio.sleep(random.uniform(0, load.think))
    while mover := next((guest for guest in guests if guest.moves()), None):
        move = {"action": random.choice(mover.moves()), "moveId": mover.move_id()}
        began = time.perf_counter()
        await (mover.post(f"{path}/move", **move) if load.forms else mover.socket.send(json.dumps(move)))
        for guest in guests:
            await guest.moved_on(move["moveId"])
        times.append(time.perf_counter() - began)
        await asyncio.sleep(random.uniform(0.5, 1.5) * load.think)


async def come_and_go(url, game):
    host, open_now = Guest(url), []
    while True:
        open_now.append(await open_table(host, game))
        if len(open_now) > 5:
            await host.post(f"{open_now.pop(0)}/leave")
        await asyncio.sleep(1)


async def measure(url, pid, load):
    server, tasks, times = psutil.Process(pid), [], []

    def cpu():
        return sum(server.cpu_times()[:2])

    began = cpu()
    tables = [await seat(url, load, tasks) for _ in range(load.tables)]
    seating = cpu() - began
    for _ in range(load.idle):
        visitor = Guest(url)
        tasks.append(asyncio.create_task(visitor.listen("lobby")))
        await visitor.heard.wait()
    people = [guest for _, guests in tables for guest in guests]
    began, sent = cpu(), sum(guest.bytes for guest in people)
    tasks += [asyncio.create_task(play(load, *table, times)) for table in tables]
    if load.passing:
        tasks.append(asyncio.create_task(come_and_go(url, load.game)))
    await asyncio.sleep(load.seconds)
    for task in tasks:
        if task.done():
            task.result()
    spent, sent = cpu() - began, sum(guest.bytes for guest in people) - sent
    figures = {"tables": load.tables, "idle": load.idle, "cores": round(spent / load.seconds, 3), "moves": len(times)}
    if len(times) > 1:
        figures |= {
            "medianMs": round(1000 * statistics.median(times)),
            "p95Ms": round(1000 * statistics.quantiles(times, n=20)[-1]),
            "cpuMsAMove": round(1000 * spent / len(times), 1),
            "bytesAViewer": sent // len(times) // 4,
            "cpuMsToSeatATable": round(1000 * seating / load.tables),
        }
    return figures


def run(url, pid, load):
    if urlsplit(url).hostname not in {"127.0.0.1", "localhost", "::1"}:
        raise SystemExit("Load goes to loopback only.")
    return asyncio.run(measure(url, pid, load))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("url")
    parser.add_argument("pid", type=int)
    for flag in fields(Load):
        kind = {"action": "store_true"} if flag.type is bool else {"type": flag.type, "default": flag.default}
        parser.add_argument(f"--{flag.name}", **kind)
    given = vars(parser.parse_args())
    print(json.dumps(run(given.pop("url"), given.pop("pid"), Load(**given))))
