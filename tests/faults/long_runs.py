"""The fault runs of `make bench`."""

import os
import signal
import tempfile
import time
from collections import Counter
from contextlib import ExitStack
from pathlib import Path
from random import Random

import django

from tests.benchmarks.measuring import report
from tests.faults.cluster import Cluster
from tests.faults.crowd import Crowd
from tests.faults.outages import behind_a_wire, ride_out
from tests.support.stores import database_of

FAULTS = int(os.environ.get("BENCH_FAULTS", "1000"))
OUTAGE_SECONDS = int(os.environ.get("BENCH_OUTAGE_SECONDS", "80"))
SEED = int(os.environ.get("BENCH_SEED", "20"))
_FAULTS_A_CROWD = 10


def outages():
    """PostgreSQL away, and then silent, for BENCH_OUTAGE_SECONDS each, under play."""
    _register_the_games()
    with tempfile.TemporaryDirectory() as folder, behind_a_wire(folder) as (server, ways):
        for way, (begin, end) in ways.items():
            noticed, recovered = ride_out(server, begin, end, OUTAGE_SECONDS)
            report(f"{way}: until /health says 503", noticed, "s")
            report(f"{way}: from its end until /health says 200", recovered, "s")


def faults():
    """BENCH_FAULTS random faults against two servers, under play in every game."""
    _register_the_games()
    rng, made = Random(SEED), Counter()
    found = Counter({"moves acknowledged": 0, "moves lost": 0, "moves doubled": 0, "tables stuck": 0})
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        cluster = Cluster(stack, Path(folder))
        try:
            while made.total() < FAULTS:
                _one_crowd(cluster, rng, made, found)
                print(f"{made.total()} faults: {dict(found)}", flush=True)
        finally:
            found["tracebacks logged"] = sum(server.log.count("Traceback") for server in cluster.servers)
            for name, count in (*made.items(), *found.items()):
                report(name, count, "")
            for server in cluster.servers:
                if found["tracebacks logged"] or made.total() < FAULTS:
                    print(server.log)
        assert not any(found[name] for name in ("moves lost", "moves doubled", "tables stuck"))


def _register_the_games():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()


def _one_crowd(cluster, rng, made, found):
    crowd = Crowd(*cluster.servers)
    try:
        with crowd:  # which ends the run if a game stops moving, or if anybody heard what the log does not say
            for _ in range(min(_FAULTS_A_CROWD, FAULTS - made.total())):
                made[_strike(cluster, rng)] += 1
                crowd.play_on(1)
    finally:
        lost, doubled = crowd.miscounted()
        found.update({"moves acknowledged": crowd.moves.total(), "moves lost": lost, "moves doubled": doubled})
        found["tables stuck"] = max(found["tables stuck"], _overdue(cluster))


def _strike(cluster, rng):
    time.sleep(rng.random() / 2)
    fault = rng.choice(["kill -9", "SIGTERM", "Redis restarts", "PostgreSQL crashes"])
    server = rng.choice(cluster.servers)
    stop, start = {
        "kill -9": (server.kill, server.start),
        "SIGTERM": (lambda: server.stop(signal.SIGTERM), server.start),
        "Redis restarts": (cluster.redis.stop, cluster.redis.start),
        "PostgreSQL crashes": (cluster.postgres.crash, cluster.postgres.start),
    }[fault]
    stop()
    time.sleep(rng.random())
    start()
    return fault


def _overdue(cluster):
    with database_of(cluster.servers[0]) as database:
        return database.execute("SELECT count(*) FROM games_game WHERE due_at < now() - interval '15 s'").fetchone()[0]
