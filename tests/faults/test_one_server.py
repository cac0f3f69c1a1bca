import asyncio
import json
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from random import Random
from socket import SO_RCVBUF, SOL_SOCKET

import psutil
import pytest
import websocket

from sobesobe_site.server.handler import SiteHandler
from tests.faults.crowd import Crowd
from tests.support.stores import database_of, eventually, is_listening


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
            assert socket.until(lambda message: "error" in message)["error"]["code"] == "SERVER_RESTARTING"
            assert eventually(lambda: socket.raw.close_code) == 4503
        assert server.process.returncode == 0
        server.start()


@pytest.mark.parametrize("kind", ["daphne", "uvicorn"])
def test_a_move_accepted_during_a_sigterm_reaches_its_listeners(new_server, kind):
    server = new_server(SOBESOBE_SERVER=kind, DATABASE_URL="").start()
    people = server.person(), server.person()
    code = people[0].open_table("quarto", 2, others=people[1:])
    mover = people[people[0].table(code)["toAct"][0]]
    with mover.socket(code) as moving, server.person().socket(code) as watching, database_of(server) as database:
        action = moving.receive()["legalActions"][0]
        watching.receive()
        database.execute("BEGIN IMMEDIATE")  # the commit must wait for us
        moving.send({"action": action})
        assert moving.raw.ping().wait(30)
        assert mover.get("/health").is_success
        server.process.send_signal(signal.SIGTERM)
        eventually(lambda: not is_listening(server.port))
        time.sleep(0.5)  # time enough for a wrong order to close the listeners
        database.execute("ROLLBACK")
        for socket in moving, watching:
            assert socket.until(lambda message: message.get("seq") != 1).get("seq") == 2
            assert socket.until(lambda message: "error" in message)["error"]["code"] == "SERVER_RESTARTING"
    assert server.process.wait(30) == 0


def test_a_request_that_outlasts_the_stop_gets_a_503():
    async def cut_short():
        begun, sent, handler = asyncio.Event(), asyncio.Queue(), SiteHandler()

        async def never(request):
            begun.set()
            await asyncio.Future()

        async def receive():
            return {"type": "http.request"}

        handler.get_response_async = never
        scope = {"type": "http", "method": "GET", "path": "/api/tables", "headers": []}
        task = asyncio.create_task(handler(scope, receive, sent.put))
        await begun.wait()
        task.cancel()
        await task
        return sent.get_nowait()["status"], json.loads(sent.get_nowait()["body"])["error"]["code"]

    with ThreadPoolExecutor(1) as thread:  # Playwright may have left an event loop running on this one
        assert thread.submit(asyncio.run, cut_short()).result() == (503, "SERVICE_UNAVAILABLE")


def test_no_handler_is_left_to_race_with_a_workers_exit(site):
    status = Path(f"/proc/{site.process.pid}/status")
    if not status.exists():
        pytest.skip("needs Linux's /proc")
    caught = int(status.read_text().partition("SigCgt:")[2].split()[0], 16)
    assert [caught >> (number - 1) & 1 for number in (signal.SIGTERM, signal.SIGCHLD)] == [1, 0]


@pytest.mark.slow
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
@pytest.mark.slow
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
