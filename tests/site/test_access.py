"""Every route and socket, as a stranger, a spectator, another player and a banned user. routes.txt has the answers."""

import json
from dataclasses import replace

import grpc
from google.protobuf.json_format import MessageToDict, ParseDict
from websockets.exceptions import ConnectionClosed

from games.sobesobe.contract.rpc import game_events_pb2 as wire
from games.sobesobe.contract.rpc.game_events_pb2_grpc import GameEventsStub
from tests.contracts.sobesobe.streams import channel_to
from tests.site.routes import CARD_GAMES, NAMED, ROLES, all_rows, ways_in
from tests.site.scene import cards_shown
from tests.support.clients import Socket

ROWS = list(all_rows())
PRIVATE = ("private_waiting", "private_lobby", "private_sobesobe", "private_finished")


def over_http(scene, role, row):
    body = json.loads(scene.fill(row.body) or "{}")
    content = {"json": body} if row.is_api else {"data": body, "headers": {"HX-Request": "true"}}
    response = scene.request(role, row.method, scene.fill(row.path), **({} if row.method == "GET" else content))
    return str(response.status_code), response.text + response.headers.get("Location", "")


def over_a_websocket(scene, role, row):
    with Socket(scene.server.ws_url + scene.fill(row.path), additional_headers=scene.headers(role)) as socket:
        try:
            heard = [socket.receive()]
            if "error" in heard[0] or heard[0].get("type") == "ERROR":
                socket.receive()
        except ConnectionClosed as closed:
            return str(closed.rcvd.code), ""
        if not row.body:
            return "open", json.dumps(heard)
        socket.raw.send(row.body)
        heard.append(socket.until(lambda message: "error" in message or message["seq"] > heard[0]["seq"]))
        return heard[-1].get("error", {}).get("code", "moved"), json.dumps(heard)


def over_socket_io(scene, role, row):
    game = f'"game_id":{scene["uno"].id},'
    with Socket(f"{scene.server.ws_url}/socket.io/?EIO=4&transport=websocket") as socket:
        socket.raw.recv(30)
        socket.raw.send("40" + json.dumps({"token": scene[role].token}))
        if (heard := socket.raw.recv(30)).startswith("44"):
            return json.loads(heard[2:])["data"]["error"]["code"], heard
        while role == "player" and not ("game:state:update" in (packet := socket.raw.recv(30)) and game in packet):
            heard += packet if game in packet else ""
        socket.raw.send('42["anything"]')
        while "game:error" not in (packet := socket.raw.recv(30)):
            heard += packet if game in packet else ""
        return "open", heard


def over_grpc(scene, role, row):
    kinds = {"Subscribe": wire.SubscribeRequest, "SendAction": wire.PlayerAction, "Heartbeat": wire.HeartbeatRequest}
    fields = {**json.loads(scene.fill(row.body) or "{}"), "access_token": scene[role].token}
    request, heard = ParseDict(fields, kinds[row.path](), ignore_unknown_fields=True), []
    with channel_to(scene.server) as channel:
        try:
            answer = getattr(GameEventsStub(channel), row.path)(request, timeout=30)
            for message in answer if row.path == "Subscribe" else [answer]:
                heard.append(MessageToDict(message))
                if "playerTurn" in heard[-1]:
                    break
        except grpc.RpcError as failure:
            return failure.code().name, failure.details()
    return heard[-1].get("errorCode", "OK"), json.dumps(heard)


def knock(scene, role, row):
    """The outcome, as routes.txt writes it, and all that the caller was told."""
    door = {"WS": over_a_websocket, "IO": over_socket_io, "RPC": over_grpc}.get(row.method, over_http)
    if not row.is_http:  # a connection changes a table just by being there
        return door(scene, role, row)
    scene.changed_tables(row.names)
    outcome, text = door(scene, role, row)
    return outcome + ("*" if scene.changed_tables(row.names) else ""), text


def leaks(scene, role, row, text):
    for name in row.names.intersection(CARD_GAMES, scene.tables):
        hidden = [card for seat, hand in enumerate(scene[name].hands) for card in hand if (role, seat) != ("player", 1)]
        yield from (card for card in cards_shown(hidden, text) if not cards_shown([card], row.body))
    for name in set(PRIVATE) - row.names:
        yield from (key for key in (scene[name].code, str(scene[name].id)) if len(key) > 5 and key in text)
    if (address := f"{scene['host'].username}@example.org") not in scene.fill(row.body) and address in text:
        yield address


def test_every_route_has_an_expectation():
    walked = {(method, row.route) for row in ROWS for method in (row.method, None)}
    assert set(ways_in()) - walked == set()


def test_every_route_answers_each_caller_as_expected_and_tells_no_secret(scene):
    assert all(scene["host"].table(scene[name].code)["options"]["private"] for name in PRIVATE)
    surprises = []
    for row in ROWS:
        for role, expected in zip(ROLES, row.expected, strict=True):
            outcome, text = knock(scene, role, row)
            if outcome != expected:
                surprises.append(f"{row}: {outcome} for the {role}, not {expected}")
            surprises += [f"{row}: the {role} learns {secret}" for secret in leaks(scene, role, row, text)]
    assert not surprises, "\n".join(surprises)


def test_a_page_takes_no_method_that_it_has_no_expectation_for(scene):
    pages = {row.route: row for row in ROWS if row.is_http and not row.path.startswith(("/api/", "/admin/"))}
    walked = {(row.method, row.route) for row in ROWS}
    others = [
        replace(row, method=method)
        for route, row in pages.items()
        for method in ("GET", "POST")
        if (method, route) not in walked
    ]
    assert len(others) > 20
    assert [str(row) for row in others if knock(scene, "player", row)[0] != "405"] == []


def test_no_number_or_id_finds_a_strangers_private_table(scene):
    by_id = [
        row
        for row in ROWS
        if row.method != "IO"
        and any(key == "id" and name not in {"host", *ROLES} for name, key in NAMED.findall(str(row)))
    ]
    assert len(by_id) > 25
    for row in by_id:
        (name,) = row.names
        outcome, _ = knock(scene, "player", row.with_text(f"<{name}.", f"<private_{name}."))
        assert outcome in {"404", "NOT_FOUND", "GAME_NOT_FOUND"}, row


def test_the_walk_would_notice_a_card_at_every_door_that_shows_cards(scene):
    """A player's own hand is found by the same search that finds nobody else's."""
    doors = {"GET /t/<{}.code>", "GET /api/tables/<{}.code>", "WS /ws/tables/<{}.code>", "WS /ws/pages/en/t/<{}.code>"}
    wanted = {door.format(game) for door in doors for game in CARD_GAMES}
    wanted |= {"GET /api/games/<sobesobe.id>/state", "GET /api/games/<uno.id>"}
    rows = [row for row in ROWS if str(row) in wanted or row.method == "IO" or row.path == "Subscribe"]
    assert len(rows) == len(wanted) + 2
    for row in rows:
        (name,) = row.names
        assert cards_shown(hand := scene[name].hands[1], knock(scene, "player", row)[1]) == hand, row
