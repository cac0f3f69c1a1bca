"""A tournament of the greatest size, beside a table that has nothing to do with it."""

import time
from concurrent.futures import ThreadPoolExecutor
from random import Random
from statistics import median
from threading import Event

from tests.benchmarks.measuring import RUNS, report, seconds_for, settle, site
from tests.support.stores import database_of, eventually
from tests.tournaments.playing import make_tournament

PLAYERS = 256
NIGHTS = {"Duplicate Euchre": {"game": "euchre", "duplicate": True}, "Quarto": {"game": "quarto"}}
_JOIN = """
from tournaments.joining import join
for number in range({players}):
    user = User.objects.get_or_create(username=f"player{{number}}")[0]
    join(tournament=Tournament.objects.get(code="{code}"), user=user)
"""


def _bystanders(people, stop):
    """The seconds from each move at a table of UNO until the other player has it, at 20 moves a second."""
    waits, rng = [], Random(1)
    while not stop.is_set():
        code = people[0].open_table("uno", 2, others=people[1:], matchPoints="500", unrated=True)
        with people[0].socket(code) as first, people[1].socket(code) as second:
            tables = [first.receive(), second.receive()]
            while tables[0]["toAct"] and not stop.wait(0.05):
                seat, seq, began = tables[0]["toAct"][0], tables[0]["seq"], time.perf_counter()
                (first, second)[seat].send({"action": rng.choice(tables[seat]["legalActions"])})
                tables = [socket.until(lambda table, seq=seq: table["seq"] > seq) for socket in (first, second)]
                waits.append(time.perf_counter() - began)
    return waits


def _beside(people, work):
    stop = Event()
    with ThreadPoolExecutor(1) as thread:
        waits = thread.submit(_bystanders, people, stop)
        time.sleep(1)
        seconds = seconds_for(work)
        stop.set()
    return seconds, median(waits.result()), max(waits.result())


def _two_rounds(server, organiser, people, settings):
    """The second is drawn from the first's results. In between, bots finish the first, as its time is up."""
    options = {"deals": 1, "roundSeconds": 10, "bots": "easy"}
    code = make_tournament(organiser, rounds=3, breakSeconds=3600, options=options, **settings)
    path = f"/api/tournaments/{code}"
    server.command("shell", "-c", _JOIN.format(players=PLAYERS, code=code))
    settle(server.process)
    first = _beside(people, lambda: organiser.ok("POST", f"{path}/start"))
    with database_of(server) as database:
        phase = f"SELECT phase FROM tournaments_tournament WHERE code = '{code}'"
        eventually(lambda: database.execute(phase).fetchall() == [("break",)], 600)
    settle(server.process)
    second = _beside(people, lambda: organiser.ok("POST", f"{path}/next"))
    night = organiser.ok("GET", path)
    assert (night["round"], sum(len(table["seats"]) for table in night["tables"])) == (2, PLAYERS)
    organiser.ok("POST", f"{path}/end")
    return first, second


def club():
    """Pairing and seating a round of 256 players, and how long another table's moves take meanwhile."""
    with site() as server:
        organiser, *people = (server.person(name) for name in ("ana", "eva", "rui"))
        _, usual, slowest = _beside(people, lambda: time.sleep(3))
        report(f"No tournament: a move takes {usual * 1000:.0f} ms, and the slowest", slowest * 1000, "ms")
        for name, settings in NIGHTS.items():
            runs = [_two_rounds(server, organiser, people, settings) for _ in range(RUNS)]
            for number, rounds in enumerate(zip(*runs, strict=True), 1):
                report(f"{name}, round {number}: paired and seated in", median(run[0] for run in rounds), "s")
                report("  the slowest move meanwhile, in any run", max(run[2] for run in rounds) * 1000, "ms")
