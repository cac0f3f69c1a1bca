"""Whatever is sent gets an answer, and never a 500. `TEST_FUZZ=20` tries twenty times as much."""

import json
import os
import re
from contextlib import suppress
from urllib.parse import quote

import pytest
from hypothesis import HealthCheck, Phase, example, given, settings
from hypothesis import strategies as st
from websockets.exceptions import ConnectionClosed

from tests.contracts.quarto.client import Rooms
from tests.site.routes import NAMED, Row, admin_paths, written_rows
from tests.support.clients import Socket

EFFORT = int(os.environ.get("TEST_FUZZ", "1"))
#: What has broken sites before: no database stores the first, no column the second, and `int` refuses the third.
WORST = ["a\0b", str(2**63), "9" * 5000]
AWKWARD = [*WORST, "", " ", "-1", "1e999", "²", "٣", "ß" * 6, "%(x)s", "{0}", "a\r\nb: c", "\u202e", "//[", "'", "😀"]

texts = st.sampled_from(AWKWARD) | st.text(max_size=12)
values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | texts | st.just("\ud800"),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(texts, inner, max_size=3),
    max_leaves=4,
)


def fuzzed(examples):
    # Nothing is shrunk: the server's state moves on, so a failing example is told as it came.
    return settings(
        max_examples=examples * EFFORT,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.explicit, Phase.generate],
        suppress_health_check=list(HealthCheck),
    )


def places(row):
    """Where a row takes input: each part of its address that names something, and each field of its body."""
    yield from (part.span() for part in re.finditer(r"<[\w.]+>|(?<==)[^&<]+|(?<=/)(none|wrong|1-wrong)", row.path))
    yield from json.loads(NAMED.sub("1", row.body) or "{}")


def send(scene, role, row, place, value):
    path, body = row.path, json.loads(scene.fill(row.body) or "{}")
    if isinstance(place, str):
        body[place] = value
    else:
        path = path[: place[0]] + quote(str(value), safe="", errors="surrogatepass") + path[place[1] :]
    content = {"content": json.dumps(body)} if row.is_api else {"data": body}
    response = scene.request(role, row.method, scene.fill(path), **({} if row.method == "GET" else content))
    scene.changed_tables(row.names)
    return response.status_code


ROWS = [row.with_text("<each.", "<sobesobe.") for row in written_rows() if row.is_http]
PAGE_PLACES = [(row, place) for row in ROWS if not row.is_api for place in places(row)]
API_PLACES = [(row, place) for row in ROWS if row.is_api for place in places(row)]


def caller_for(row):
    """Whoever gets furthest: the host, but a stranger at the forms that a member is sent away from."""
    return "stranger" if row.expected[:2] == ("200", "302") or row.path == "/play" else "host"


@pytest.mark.parametrize("value", WORST, ids=["NUL", "64 bits", "5000 digits"])
def test_the_worst_input_is_answered_wherever_it_is_put(scene, value):
    in_addresses = [(row, place) for row, place in API_PLACES if not isinstance(place, str)]
    failures = [
        f"{row} at {place}"
        for row, place in PAGE_PLACES + in_addresses
        if send(scene, caller_for(row), row, place, value) >= 500
    ]
    assert not failures, "\n".join(failures)


@fuzzed(120)
@given(st.sampled_from(PAGE_PLACES), texts)
def test_any_text_in_a_pages_address_or_form_is_answered(scene, target, text):
    assert send(scene, caller_for(target[0]), *target, text) < 500


@fuzzed(120)
@given(st.sampled_from(API_PLACES), values)
def test_any_value_in_a_request_to_the_api_is_answered(scene, target, value):
    assert send(scene, "host", *target, value) < 500


def test_the_admin_answers_the_worst_input_in_its_addresses_searches_and_filters(scene):
    name = scene["spectator"].username
    scene.database.execute(f"UPDATE accounts_user SET is_staff = TRUE, is_superuser = TRUE WHERE username = '{name}'")
    failures, lists = [], [path for path in admin_paths() if re.fullmatch(r"/admin/\w\w+/\w+/", path)]
    for path in lists:
        filters = set(re.findall(r'href="\?(\w+)=', scene.request("spectator", "GET", path).text))
        for address in [f"{path}1/change/", *(f"{path}?{key}=1" for key in sorted({"q", *filters}))]:
            place = (start := address.rindex("1"), start + 1)
            row = Row("GET", address, ())
            failures += [address for value in WORST[:2] if send(scene, "spectator", row, place, value) >= 500]
    assert len(lists) > 10
    assert scene.request("spectator", "GET", "/admin/lobby/table/?status__exact=%00").status_code == 400
    assert not failures, "\n".join(failures)


def messages(**fields):
    """Frames for a socket whose messages have these fields: near misses mostly, and some noise."""
    near = st.fixed_dictionaries({}, optional={name: usual | values for name, usual in fields.items()})
    return near.map(json.dumps) | near.map(json.dumps).map(lambda text: text[:-2]) | texts | st.binary(max_size=8)


def test_the_table_socket_refuses_any_frame_that_is_no_move(scene):
    words = st.sampled_from(["play", "exchange", "trump", "blind", "AH", "H", "10S"]) | texts
    with scene["player"].socket(scene["sobesobe"].code) as socket:

        @fuzzed(100)
        @given(messages(action=st.lists(words, max_size=4).map(" ".join), moveId=texts))
        def refused(frame):
            socket.raw.send(frame)
            assert socket.until(lambda message: "error" in message)["error"]["message"]

        refused()
    assert scene["player"].table(scene["sobesobe"].code)["toAct"] == [0]


def test_quartos_socket_answers_any_frame(site):
    kinds = st.sampled_from(["SELECT_PIECE", "PLACE_PIECE", "CALL_QUARTO", "PING"])
    with Rooms(site) as rooms:
        _, sockets = rooms.start()

        @fuzzed(100)
        @given(
            st.sampled_from(sockets), messages(type=kinds, pieceId=st.integers(-1, 16), position=st.integers(-1, 16))
        )
        def answered(socket, frame):
            socket.raw.send(frame)
            kind = socket.until(lambda message: message["type"] in {"ERROR", "PONG", "STATE_UPDATE"})["type"]
            if kind == "STATE_UPDATE":
                sockets[socket is sockets[0]].until(lambda message: message["type"] == kind)

        answered()


@pytest.mark.parametrize("path", ["/ws/pages/en/lobby", "/ws/pages/en/t/<uno.code>"])
def test_a_pages_socket_answers_any_frame(scene, path):
    with Socket(scene.server.ws_url + scene.fill(path), additional_headers=scene.headers("player")) as socket:

        @fuzzed(40)
        @given(messages(type=st.just("ping")))
        def answered(frame):
            socket.raw.send(frame)
            assert socket.until(lambda message: "html" not in message).keys() <= {"type", "error"}

        answered()


@fuzzed(40)
@given(st.sampled_from([row for row in written_rows() if row.method == "WS"]), st.data())
def test_a_socket_at_any_address_gets_a_first_message_or_a_refusal(scene, row, data):
    path = row.path.replace("<each.", "<uno.").replace("/en/", "/<language>/")
    start, end = data.draw(st.sampled_from([part.span() for part in re.finditer(r"<[\w.]+>", path)]))
    text = quote(data.draw(texts.filter(lambda text: 0 < len(text) < 100 and "/" not in text)), safe="")
    path = scene.fill(path[:start] + text + path[end:]).replace("<language>", "en")
    with Socket(scene.server.ws_url + path, additional_headers=scene.headers("player")) as socket:
        assert socket.receive().keys() & {"html", "error", "code"}


@fuzzed(60)
@example(signed_in=True, kind="1", rest="")
@given(st.booleans(), st.from_regex(r"4?[0-9]?([0-9]-)?(/\w?,)?[0-9]?", fullmatch=True), messages(token=texts))
def test_socket_io_answers_or_hangs_up_whatever_packet_it_gets(scene, signed_in, kind, rest):
    logged = len(scene.server.log)
    with Socket(f"{scene.server.ws_url}/socket.io/?EIO=4&transport=websocket") as socket, suppress(ConnectionClosed):
        assert socket.raw.recv(30).startswith("0")
        if signed_in:
            socket.raw.send("40" + json.dumps({"token": scene["spectator"].token}))
        socket.raw.send(kind + rest if isinstance(rest, str) else rest)
        socket.raw.send('42["anything"]')
        while "game:error" not in socket.raw.recv(30):
            pass
    assert "Traceback" not in scene.server.log[logged:]
