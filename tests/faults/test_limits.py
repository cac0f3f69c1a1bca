"""Too much of everything, at a real server with its limits on."""

import json
import shutil
import socket
from contextlib import ExitStack, suppress
from http.client import HTTPResponse

import httpx
import psutil
import pytest
from websockets.exceptions import ConnectionClosed

from tests.support.clients import refusal
from tests.support.server import Server

MEGABYTE = 1024 * 1024


@pytest.fixture(scope="module", params=["daphne", "uvicorn"])
def server(request, tmp_path_factory, migrated_folder):
    folder = shutil.copytree(migrated_folder, tmp_path_factory.mktemp("limits") / "data")
    server = Server(
        folder,
        SOBESOBE_SERVER=request.param,
        SOBESOBE_RATE_LIMITS="on",
        SOBESOBE_TRUSTED_PROXIES="127.0.0.2",
        SOBESOBE_METRICS_TOKEN="operator",
    ).start()
    process = psutil.Process(server.process.pid)
    server.person().ok("GET", "/api/tables")
    if hasattr(psutil, "RLIMIT_FSIZE"):  # nor may a body be spooled to disk
        process.rlimit(psutil.RLIMIT_FSIZE, (32 * MEGABYTE, 32 * MEGABYTE))
    cap = process.memory_info().rss + 60 * MEGABYTE
    yield server
    used = process.memory_info().rss
    server.stop()
    assert used < cap
    assert "Traceback" not in server.log


def raw_post(server, path, header, chunks=()):
    with socket.create_connection(("127.0.0.1", server.port), 30) as connection:
        connection.sendall(f"POST {path} HTTP/1.1\r\nHost: localhost\r\n{header}\r\n\r\n".encode())
        with suppress(ConnectionError):
            for chunk in chunks:
                connection.sendall(chunk)
        response = HTTPResponse(connection)
        response.begin()
        return response.status, json.loads(response.read())


@pytest.mark.parametrize("path", ["/api/v1/tables/", "/api/euchre/deal", "/api/sessions", "/socket.io/", "/"])
def test_a_body_declared_too_large_is_refused_before_it_is_sent(server, path):
    status, body = raw_post(server, path, "Content-Length: 10000000000")
    assert status == 413
    assert "262144" in json.dumps(body)


def test_the_refusal_has_the_shape_of_its_door(server):
    assert raw_post(server, "/api/games/quarto/rooms", "Content-Length: 300000")[1]["error"] == "PAYLOAD_TOO_LARGE"


def test_an_endless_body_is_refused_without_being_kept(server):
    chunk = b"%x\r\n%b\r\n" % (MEGABYTE, b"x" * MEGABYTE)
    status, body = raw_post(server, "/api/tables", "Transfer-Encoding: chunked", [chunk] * 150)
    assert (status, body["error"]["code"]) == (413, "PAYLOAD_TOO_LARGE")


def test_a_huge_frame_closes_its_socket(server):
    ana = server.person()
    with ana.socket(ana.open_table("sobesobe", 2, start=False)) as table:
        table.receive()
        with suppress(ConnectionClosed):
            table.raw.send("x" * 100 * MEGABYTE)
        with pytest.raises(ConnectionClosed):
            table.receive()


def test_a_socket_may_send_fifty_messages_a_second(server):
    ana = server.person()
    with ana.socket(ana.open_table("sobesobe", 2, start=False)) as table:
        table.receive()
        for _ in range(300):
            table.raw.send("{")
        codes = [table.receive()["error"]["code"] for _ in range(300)]
    assert codes[:50] == ["INVALID_REQUEST"] * 50
    assert "RATE_LIMITED" in codes


def test_a_user_may_have_twenty_sockets(server):
    ana = server.person()
    code = ana.open_table("sobesobe", 2, start=False)
    with ExitStack() as stack:
        first = [stack.enter_context(ana.socket(code)).receive() for _ in range(21)]
    assert [message.get("code") for message in first] == [code] * 20 + [None]
    assert first[20]["error"]["details"] == {"limit": 20}


def test_forwarded_addresses_count_only_from_a_trusted_proxy(server):
    def guesses(source, forwarded):
        transport = httpx.HTTPTransport(local_address=source, verify=False)
        with httpx.Client(transport=transport, headers=server.person().headers) as client:
            url = f"{server.url}/api/tables/000000"
            return [refusal(client.get(url, headers={"X-Forwarded-For": forwarded(n)}))[0] for n in range(31)]

    assert guesses("127.0.0.2", lambda n: f"192.0.2.{n}") == [404] * 31
    assert guesses("127.0.0.2", lambda n: f"192.0.2.{n}, 198.51.100.1") == [404] * 30 + [429]
    assert guesses("127.0.0.3", lambda n: f"192.0.2.{n}") == [404] * 30 + [429]


def test_metrics_are_for_the_operator_alone(server):
    ana = server.person()
    assert ana.get("/metrics").status_code == 403
    assert "sobesobe_moves_total" in ana.get("/metrics", headers={"Authorization": "Bearer operator"}).text
