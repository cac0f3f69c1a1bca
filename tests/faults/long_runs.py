"""The fault runs of `make bench`."""

import os
import tempfile
import time
from collections import Counter
from contextlib import ExitStack, suppress
from pathlib import Path
from random import Random

import django

from tests.benchmarks.measuring import report
from tests.faults.cluster import Cluster
from tests.faults.crowd import Crowd
from tests.faults.outages import behind_a_wire, ride_out
from tests.support.stores import database_of, eventually

FAULTS = int(os.environ.get("BENCH_FAULTS", "1000"))
OUTAGE_SECONDS = int(os.environ.get("BENCH_OUTAGE_SECONDS", "80"))
SEED = int(os.environ.get("BENCH_SEED", "20"))
_ROUNDS_A_CROWD = 10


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
            for _ in range(_ROUNDS_A_CROWD):
                if left := FAULTS - made.total():
                    made.update(_strike(cluster, crowd, rng, min(rng.randint(1, 3), left)))
                    crowd.play_on(1)
    finally:
        lost, doubled = crowd.miscounted()
        found.update({"moves acknowledged": crowd.moves.total(), "moves lost": lost, "moves doubled": doubled})
        found["tables stuck"] = max(found["tables stuck"], _overdue(cluster))


def _strike(cluster, crowd, rng, count):
    """Take down so many of the four processes, one after another and under play, and then start them again."""
    targets = rng.sample([*cluster.servers, cluster.redis, cluster.postgres], count)
    made = []
    for target in targets:
        ways = {
            cluster.redis: {"Redis killed": cluster.redis.stop},
            cluster.postgres: {"PostgreSQL crashed": cluster.postgres.crash},
        }.get(target) or {"kill -9": target.kill, "SIGTERM": target.stop}
        made.append(rng.choice(list(ways)))
        time.sleep(rng.random() / 2)
        ways[made[-1]]()
    time.sleep(rng.random())
    servers = [target for target in targets if target in cluster.servers]
    for store in targets:
        if store not in servers:
            store.start()
    with crowd.resting():  # play while they load would double the time of the run
        for server in [server.launch() for server in servers]:
            server.wait_until_ready()
    return made


def _overdue(cluster):
    """Turns that are still not taken once the servers have had time to make up for the last outage."""
    query = "SELECT count(*) FROM games_game WHERE due_at < now() - interval '15 s'"
    with database_of(cluster.servers[0]) as database:
        with suppress(AssertionError):
            eventually(lambda: not database.execute(query).fetchone()[0], 15)
        return database.execute(query).fetchone()[0]
