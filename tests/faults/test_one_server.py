import time
from contextlib import suppress
from random import Random
from socket import SO_RCVBUF, SOL_SOCKET

import psutil
import pytest
import websocket

from tests.faults.crowd import Crowd
from tests.support.stores import database_of, eventually


def bot_workers(server):
    return [child for child in psutil.Process(server.process.pid).children() if "spawn_main" in str(child.cmdline())]


def has_ended(process):
    return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE


def test_kill_9_at_random_moments_loses_nothing_and_leaves_no_worker_behind(new_server):
    server, rng = new_server().start(), Random(9)
    with Crowd(server) as crowd:
        for _ in range(2):
            time.sleep(rng.random())
            workers = eventually(lambda: bot_workers(server))
            server.kill()
            server.start()
            crowd.play_on()
            eventually(lambda workers=workers: all(map(has_ended, workers)))


@pytest.mark.parametrize("kind", ["daphne", "uvicorn"])
def test_sigterm_finishes_what_was_accepted_and_tells_clients_to_reconnect(new_server, kind):
    server = new_server(SOBESOBE_SERVER=kind).start()
    with Crowd(server) as crowd:
        code = crowd.people[0].open_table("sobesobe", 2, start=False)
        with crowd.people[0].socket(code) as socket:
            socket.receive()
            server.stop()
            assert socket.receive()["error"]["code"] == "SERVER_RESTARTING"
            assert eventually(lambda: socket.raw.close_code) == 4503
        assert server.process.returncode == 0
        server.start()


def test_a_killed_bot_worker_is_replaced(new_server):
    server = new_server().start()
    with Crowd(server) as crowd:
        for worker in eventually(lambda: bot_workers(server)):
            worker.kill()
        crowd.play_on(6)
    assert "A bot worker died" in server.log


def test_a_move_whose_commit_fails_is_refused_and_heard_by_nobody(new_server):
    server = new_server(DATABASE_URL="").start()
    with Crowd(server) as crowd, database_of(server) as database:
        # After the insert, and with the error that a full disk gives too: an OperationalError.
        database.execute("CREATE TRIGGER broken AFTER INSERT ON games_move BEGIN SELECT abs(-9223372036854775808); END")
        eventually(lambda: crowd.statuses[503] >= 10)
        database.execute("DROP TRIGGER broken")


@pytest.mark.parametrize("kind", ["daphne", "uvicorn"])
def test_a_client_that_never_reads_is_dropped_and_slows_nobody(new_server, kind):
    server = new_server(SOBESOBE_SERVER=kind).start()
    with Crowd(server) as crowd:
        ana, rui = crowd.people
        code = ana.open_table("sobesobe", 5, others=[*(server.person("x" * 50) for _ in range(3)), rui])
        deaf = websocket.create_connection(  # this library reads only when asked to
            f"{server.ws_url}/ws/tables/{code}",
            header=[f"Authorization: Bearer {rui.token}"],
            sockopt=[(SOL_SOCKET, SO_RCVBUF, 1024)],
            timeout=30,
        )
        with suppress(ConnectionError):
            for _ in range(6000):  # each repeat is answered with the whole table
                deaf.send('{"action": "look", "moveId": "again"}')
        crowd.play_on()
        eventually(lambda: ana.table(code)["seats"][4]["away"], 120)
        deaf.shutdown()
