"""One request, sent as real clients send it. Were its body lost, the player would be ready."""

import http.client
import json
import socket
from pathlib import Path

import pytest

from core.limits import MAX_BODY_BYTES
from tests.support import needs
from tests.support.commands import run

BODY = '{"ready": false}'
FETCH = """
const [url, authorization, body] = process.argv.slice(1);
(async () => {
  for (const way of [body, new Blob([body]).stream()]) {
    const answer = await fetch(url, {method: "POST", headers: {authorization}, body: way, duplex: "half"});
    console.log(await answer.text());
  }
})();
"""


def by_httpx(person, url):
    ways = BODY, (letter.encode() for letter in BODY)
    return [person.post(url, content=way).text for way in ways]


def by_curl(person, url):
    chunked = "-H", "Transfer-Encoding: chunked"
    ways = (), chunked, ("--http2",), ("--http2", *chunked), ("--http1.0",), ("-H", "Expect: 100-continue")
    call = needs.program("curl"), "-sS", "-H", f"Authorization: Bearer {person.token}", "-d", BODY, url
    return [run(*call, *way) for way in ways]


def by_fetch(person, url):
    return run(needs.program("node"), "-e", FETCH, url, f"Bearer {person.token}", BODY).splitlines()


def by_java(person, url):
    source = Path(__file__).with_name("Post.java")
    return run(needs.program("java"), "-XX:TieredStopAtLevel=1", source, url, f"Bearer {person.token}").splitlines()


def in_one_packet(person, url):
    """The body in the same segment as a head that offers h2c."""
    head = f"POST {url.removeprefix(person.server.url)} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(BODY)}\r\n"
    offer = f"Connection: Upgrade\r\nUpgrade: h2c\r\nAuthorization: Bearer {person.token}\r\n\r\n"
    with socket.create_connection(("127.0.0.1", person.server.port), 30) as connection:
        connection.sendall((head + offer + BODY).encode())
        answer = http.client.HTTPResponse(connection)
        answer.begin()
        return [answer.read()]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["daphne", "uvicorn"])
def test_a_body_arrives_however_it_is_sent(site, new_server, name):
    server = site if name == "daphne" else new_server(SOBESOBE_SERVER=name).start()
    ana = server.person()
    lobby = ana.ok("POST", "/api/lobbies", {"name": "Friday", "capacity": 2})["lobby_id"]
    url = f"{server.url}/api/lobbies/{lobby}/ready"
    for way in by_httpx, by_curl, by_fetch, in_one_packet, by_java:
        assert {json.loads(answer)["players"][0]["ready"] for answer in way(ana, url)} == {False}, way.__name__
    assert ana.post(url, content=iter([b" " * MAX_BODY_BYTES, b"{}"])).status_code == 413

    ana.get("/accounts/login/")
    form = f"game=quarto&csrfmiddlewaretoken={ana.token_for_forms}".encode()
    sent = ana.post("/play", content=iter([form]), headers={"Content-Type": "application/x-www-form-urlencoded"})
    assert sent.headers["Location"].startswith("/t/")
    with ana.socket(ana.open_table("quarto", 2, start=False)) as live:
        assert live.receive()["status"] == "waiting"
