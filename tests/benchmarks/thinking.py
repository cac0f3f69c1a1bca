"""Do tables of thinking bots delay a move between two people? `python -m tests.benchmarks.thinking`

Two people play Quarto on a real server. A move is timed from when one sends it until the other has it: first alone,
then beside tables at each of which a scripted player keeps three `hard` bots thinking without any pause.
"""

import multiprocessing
import random
import threading
import time
from argparse import ArgumentParser
from statistics import median, quantiles
from tempfile import TemporaryDirectory
from types import SimpleNamespace

from tests.support.clients import Person
from tests.support.server import Server

GAMES = ("sobesobe", "euchre", "giretra")
PAUSE = 0.03


def time_moves(people, seconds):
    """Milliseconds for each move made in that time."""
    times, rng, end = [], random.Random(0), time.monotonic() + seconds
    while time.monotonic() < end:
        code = people[0].open_table("quarto", 2, others=people[1:])
        with people[0].socket(code) as first, people[1].socket(code) as second:
            sockets = (first, second)
            tables = [socket.receive() for socket in sockets]
            while tables[0]["status"] == "playing":
                (mover,), seq = tables[0]["toAct"], tables[0]["seq"]
                time.sleep(PAUSE)
                sent = time.perf_counter()
                sockets[mover].send({"action": rng.choice(tables[mover]["legalActions"])})
                for seat in (1 - mover, mover):
                    tables[seat] = sockets[seat].until(lambda table, seq=seq: table["seq"] > seq)
                    if seat != mover:
                        times.append(1000 * (time.perf_counter() - sent))
    return times


def keep_bots_thinking(address, game, moves):
    person, rng = Person(address, "crowd"), random.Random(0)
    while True:
        with person.socket(person.open_table(game, 4, bots=["hard"] * 3)) as socket:
            answered = None
            while (table := socket.receive(120))["status"] == "playing":
                with moves.get_lock():
                    moves.value += 1
                # Several seats may be to act at once, so one question can come in several updates.
                if table["legalActions"] and table["legalActions"] != answered:
                    socket.send({"action": rng.choice(table["legalActions"])})
                answered = table["legalActions"]


def crowd(address, tables, moves):
    """In a process of its own, so that its threads do not hold up the stopwatch."""
    for number in range(tables):
        threading.Thread(target=keep_bots_thinking, args=(address, GAMES[number % len(GAMES)], moves)).start()


def say(label, times):
    cuts = quantiles(times, n=100)
    print(f"{label}: {len(times)} moves, median {median(times):.1f} ms, p95 {cuts[94]:.1f} ms, p99 {cuts[98]:.1f} ms")


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--tables", type=int, default=20)
    parser.add_argument("--seconds", type=float, default=20)
    given = parser.parse_args()
    with TemporaryDirectory() as folder:
        server, moves = Server(folder), multiprocessing.Value("i")
        address = SimpleNamespace(url=server.url, ws_url=server.ws_url)
        others = multiprocessing.Process(target=crowd, args=(address, given.tables, moves), daemon=True)
        try:
            server.start()
            people = [server.person("ana"), server.person("rui")]
            say("Alone", time_moves(people, given.seconds))
            others.start()
            while moves.value < 40 * given.tables and others.is_alive():  # until the searches are compiled and warm
                time.sleep(0.2)
            before, began = moves.value, time.monotonic()
            say(f"Beside {given.tables} tables", time_moves(people, given.seconds))
            print(f"Those tables made {(moves.value - before) / (time.monotonic() - began):.0f} moves a second")
        finally:
            if others.is_alive():
                others.kill()
            server.stop()


if __name__ == "__main__":
    main()
