"""A site with a finished and an unfinished game of each kind, and the proof that another server has it whole.

`python -m tests.site.stored VERSION` keeps such a site under releases/, for every later release to open.
"""

import gzip
import json
import sys
import tempfile
from pathlib import Path
from random import Random

from tests.support.clients import Person
from tests.support.server import Server
from tests.support.stores import eventually
from tests.tournaments.playing import make_tournament

RELEASES = Path(__file__).parent / "releases"
TABLES = {"sobesobe": 3, "uno": 2, "quarto": 2, "euchre": 4, "giretra": 4}


def _waits_for_the_viewer(table):
    return table["toAct"] in ([table["seat"]], [])


def play(person, code, moves):
    """Stop at the end, or after so many moves with only this person to act, so that the table stays as it is."""
    rng = Random(code)
    with person.socket(code) as socket:
        while (table := socket.until(_waits_for_the_viewer))["toAct"] and (moves := moves - 1) >= 0:
            socket.send({"action": rng.choice(table["legalActions"])})
    return {name: table[name] for name in ("status", "seq", "toAct", "view", "legalActions", "result")}


def fill(server):
    ana, tables = server.person("Ana"), {}
    for game, seats in TABLES.items():
        for moves in 2, 5000:
            code = ana.open_table(game, seats, bots=["normal"] * (seats - 1))
            ana.ok("POST", f"/api/tables/{code}/chat", {"text": "Boa sorte <b>🍀</b>"})
            tables[code] = play(ana, code, moves)
    return {"username": ana.username, "tables": tables, "bodies": _organised(server, ana, tables)}


def _organised(server, ana, tables):
    """By path, a day's deals that Ana has played, and a duplicate night in its second round."""
    day = ana.ok("POST", "/api/daily/sobesobe/play")
    tables[day["table"]], daily = play(ana, day["table"], 5000), f"/api/daily/sobesobe?date={day['date']}"
    eventually(lambda: ana.ok("GET", daily)["hard"], 120)

    rui, options = server.person("Rui"), {"deals": 2, "roundSeconds": 0}
    night = f"/api/tournaments/{make_tournament(ana, [ana, rui], rounds=3, duplicate=True, options=options)}"
    first = ana.ok("POST", f"{night}/start")["table"]
    rui.ok("POST", f"{night}/leave")
    tables[first] = play(ana, first, 5000)
    eventually(lambda: ana.ok("GET", night)["round"] == 2 and ana.ok("GET", night)["tables"][1]["over"], 120)
    second = ana.ok("GET", night)["table"]
    tables[second] = play(ana, second, 1)
    for code in day["table"], first, second:
        ana.ok("POST", f"/api/tables/{code}/chat", {"text": "Boa sorte <b>🍀</b>"})
    bodies = {path: ana.ok("GET", path) for path in (daily, night, f"{night}/rounds/1")}
    del bodies[daily]["streak"]  # which time ends
    return bodies


def holds(now, then):
    """A later release may add fields."""
    if isinstance(then, dict):
        return all(name in now and holds(now[name], value) for name, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


def assert_whole(server, stored):
    ana = Person(server, "Ana", username=stored["username"])
    for path, then in stored.get("bodies", {}).items():
        assert holds(ana.ok("GET", path), then), path
    for code, then in stored["tables"].items():
        assert holds(ana.table(code), then), code
        assert "Boa sorte <b>🍀</b>" in ana.get(f"/api/tables/{code}/chat").text
        if then["status"] == "playing":
            ana.move(code, then["legalActions"][0])
            eventually(lambda code=code: _waits_for_the_viewer(ana.table(code)))
    assert ana.ok("GET", "/api/auth/user")["statistics"]["totalGamesPlayed"] == 1
    assert ana.open_table("uno", 2, bots=["easy"]) not in stored["tables"]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        site = Server(folder, DJANGO_SETTINGS_MODULE="sobesobe_site.settings").start()
        try:
            expected = fill(site)
            site.command("backup", "copy.sqlite3")
        finally:
            site.stop()
        (RELEASES / f"{sys.argv[1]}.sqlite3.gz").write_bytes(gzip.compress(Path(folder, "copy.sqlite3").read_bytes()))
        (RELEASES / f"{sys.argv[1]}.json").write_text(json.dumps(expected) + "\n")
