"""Quarto moves over its WebSocket protocol."""

import json
import time
from contextlib import ExitStack
from statistics import linear_regression

from tests.benchmarks import crowd, measuring
from tests.benchmarks.measuring import RUNS, Peer, both_releases, median_run, play, report, resident_bytes, site
from tests.support.stores import Postgres, Redis

SOAK_MINUTES = 30


def show(name, run):
    report(
        name,
        run["movesPerSecond"],
        f"moves/s (p50 {run['p50Ms']} ms, p99 {run['p99Ms']} ms, {run['cpuMs']:.3f} CPU ms)",
    )
    return run["movesPerSecond"]


def peer():
    """Both servers beside boardgame.io, taking turns so that all meet the same weather."""
    with ExitStack() as stack:
        last, now = stack.enter_context(both_releases())
        servers = {
            "boardgame.io in memory": stack.enter_context(Peer(files=False)),
            "boardgame.io on files": stack.enter_context(Peer(files=True)),
            f"{last.release} under daphne": last,
            "daphne": now,
            "uvicorn": stack.enter_context(site(SOBESOBE_SERVER="uvicorn")),
        }
        runs = {name: [] for name in servers}
        for _ in range(RUNS):
            for name, server in servers.items():
                runs[name].append(play(server))
                measuring.settle(server.process)
    memory, files, released, daphne, uvicorn = (show(name, median_run(runs[name])) for name in servers)
    report(f"{last.release} under daphne against the peer in memory", released / memory, "times")
    report("daphne against the peer in memory", daphne / memory, "times")
    report("daphne against the peer on files", daphne / files, "times")
    report("uvicorn against the peer in memory", uvicorn / memory, "times")


def idle():
    """The same load on a server with 5,000 idle sockets, and on one with none."""
    with site() as empty, site() as full, ExitStack() as stack:
        stack.enter_context(measuring.idle_sockets(full, 100))
        before = resident_bytes(full.process)
        stack.enter_context(measuring.idle_sockets(full, 5000))
        report("Memory for a socket", (resident_bytes(full.process) - before) / 5000 / 1000, "KB")
        runs = {empty: [], full: []}
        for server in [empty, full] * RUNS:
            runs[server].append(play(server))
            measuring.settle(server.process)
    without, with_idle = show("No idle socket", median_run(runs[empty])), show("5,000 idle", median_run(runs[full]))
    report("With idle sockets against without", with_idle / without, "times")


def tables():
    """500 tables moving at once, against 50."""
    with site() as server:
        few, many = play(server, 500, 50), play(server, 500, 500)
    show("50 tables at once", few)
    show("500 tables at once", many)
    report("CPU for a move, 500 tables against 50", many["cpuMs"] / few["cpuMs"], "times")


def _together(loads):
    """Seating takes each load its own time, so all wait for the end of their input before they measure."""
    for load in loads:
        measuring.expect(load, "seated")
    for load in loads:
        load.stdin.close()
    return [json.loads(load.stdout.read().splitlines()[-1]) for load in loads]


def postgres():
    """PostgreSQL and Redis on this machine too, with one server and with two."""
    with Postgres() as database, Redis() as redis:
        stores = {"DATABASE_URL": database.url, "REDIS_URL": redis.url, "SOBESOBE_SECRET_KEY": "benchmark" * 6}
        with site(**stores) as first:
            show("PostgreSQL, one server", play(first, 100))
            with site(**stores) as second:
                measuring.settle(first.process)
                loads = [measuring.start_load(server, 100, 25, "wait") for server in (first, second)]
                runs = _together(loads)
    report("PostgreSQL, two servers with 25 tables each", sum(run["movesPerSecond"] for run in runs), "moves/s")


def soak():
    """Quarto rooms, people on pages and open home pages, who all come, play and leave. The first third is warming."""
    readings = {}
    with site() as server:
        began = time.monotonic()
        while time.monotonic() - began < 60 * SOAK_MINUTES:
            play(server)
            for game in "euchre", "giretra":
                load = crowd.Load(tables=25, idle=50, game=game, think=0.2, seconds=5, passing=True)
                crowd.run(server.url, server.process.pid, load)
            minute = (time.monotonic() - began) / 60
            readings[minute] = resident_bytes(server.process) / 1e6
            report(f"Memory at minute {minute:.1f}", readings[minute], "MB")
    warm = [reading for reading in readings.items() if reading[0] > SOAK_MINUTES / 3]
    report("Growth once warm", linear_regression(*zip(*warm, strict=True)).slope, "MB a minute")
