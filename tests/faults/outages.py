"""A PostgreSQL outage of any length, under play: short in the tests, and long in `make bench`."""

import time
from contextlib import contextmanager

import httpx

from tests.faults.crowd import Crowd
from tests.support.server import Server
from tests.support.stores import Postgres, eventually
from tests.support.wire import Wire


@contextmanager
def behind_a_wire(folder, **environment):
    """A server, and by name the ways to take its database away and to give it back."""
    with Postgres() as postgres, Wire(postgres.port) as wire:
        url = postgres.url.replace(str(postgres.port), str(wire.port))
        server = Server(folder, clocked=True, DATABASE_URL=url, **environment)
        try:
            ways = {"crash": (postgres.crash, postgres.start), "silence": (wire.go_silent, wire.come_back)}
            yield server.start(), ways
        finally:
            server.stop()


def ride_out(server, begin, end, seconds):
    """Returns how long the first 503 took, and how long the first 200 after the outage."""
    with Crowd(server) as crowd, httpx.Client(base_url=server.url, trust_env=False, timeout=30) as monitor:
        ana, rui = crowd.people
        browser = server.person()
        browser.sign_in_to_pages()
        codes = [ana.open_table(game, 2, others=[rui], turnSeconds=60) for game in ("quarto", "sobesobe")]
        views = {code: ana.table(code)["view"] for code in codes}
        logged = len(server.log)

        begin()
        began = time.monotonic()
        assert monitor.get("/health").status_code == 503
        noticed = time.monotonic() - began
        server.advance(90)
        assert browser.get("/").status_code == 503
        time.sleep(max(0, began + seconds - time.monotonic()))
        end()
        ended = time.monotonic()
        eventually(lambda: monitor.get("/health").status_code == 200)
        recovered = time.monotonic() - ended

        eventually(lambda: "The database is back" in server.log[logged:])
        for code in codes:
            table = eventually(lambda code=code: (table := ana.table(code))["seq"] > 1 and table)
            assert (table["status"], table["view"]) == ("playing", views[code])
    lines = [line for line in server.log[logged:].splitlines() if not line.startswith("clock moved")]
    assert len(lines) == 2, lines
    assert "The database does not answer" in lines[0]
    return noticed, recovered
