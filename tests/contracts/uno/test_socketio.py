"""The official socket.io-client against the real server."""

import json
import re

import httpx
import pytest
from websockets.sync.client import connect as raw_socket

from tests.contracts.uno.shapes import EVENTS
from tests.support.clients import refusal
from tests.support.stores import Redis

OF_PLAY = {name for name in EVENTS if name.startswith("game:")} - {"game:error"}


def open_lobby(host, *others, capacity=4):
    lobby = host.ok("POST", "/api/lobbies", {"name": "Friday", "capacity": capacity})["lobby_id"]
    for other in others:
        other.ok("POST", f"/api/lobbies/{lobby}/join")
    return lobby


def start(host, *others, seed=None):
    return host.ok("POST", "/api/games", {"lobby_id": open_lobby(host, *others), "seed": seed})["game_id"]


def playable(hand, top):
    has_color = any(card["color"] == top["color"] for card in hand)
    return [
        card
        for card in hand
        if (not has_color if card["value"] == "wild_draw_four" else card["color"] in ("wild", top["color"]))
        or (card["color"] != "wild" and card["value"] == top["value"])
    ]


def play_to_the_end(game, sockets):
    """Each person plays from what their socket has told them, and from nothing else."""
    while True:
        states = [socket.until("game:state:update", game_id=game) for socket in sockets.values()]
        state, *others = ({**state, "server_ts": 0} for state in states)
        assert all(other == state for other in others)
        if state["status"] == "ended":
            return [socket.until("game:ended") for socket in sockets.values()]
        for person, socket in sockets.items():
            hand = socket.all("game:hand:update")[-1]["hand"]
            assert len(hand) == state["hand_counts"][str(person.number)]
            if person.number == state["current_player_id"]:
                cards = playable(hand, state["top_discard"])
                body = {"card_id": cards[0]["id"], "chosen_color": "green"} if cards else None
                assert person.post(f"/api/games/{game}/{'play' if cards else 'draw'}", json=body).status_code == 202


@pytest.mark.parametrize("transport", ["websocket", "polling"])
def test_three_clients_play_a_whole_game_and_hear_only_their_own_cards(site, connect, transport):
    people = [site.person(name) for name in ("Ana", "Bo", "Cy")]
    sockets = {person: connect(person, transports=[transport]) for person in people}
    outsider = connect(stranger := site.person())

    ended, *_ = play_to_the_end(start(*people, seed=3), sockets)

    counts = [line["hand_count"] for line in ended["scoreboard"]]
    assert ended["scoreboard"][0] == {"player_id": ended["winner_id"], "rank": 1, "hand_count": 0}
    assert counts == sorted(counts)
    assert {name for socket in sockets.values() for name, _ in socket.heard} >= OF_PLAY
    for person, socket in sockets.items():
        assert socket.heard[0] == ("connect", transport)
        private = socket.all("game:hand:update") + socket.all("game:draw:completed")
        assert {event["player_id"] for event in private} == {person.number}
        turns = [event["turn_number"] for event in socket.all("game:turn:changed")]
        assert turns == list(range(2, len(turns) + 2))
        for played in socket.all("game:card:played"):
            assert played["effects"] == {
                "skip": {"skip": True},
                "reverse": {"reverse": True},
                "draw_two": {"draw": 2, "skip": True},
                "wild_draw_four": {"draw": 4, "skip": True},
            }.get(played["card"]["value"], {})
            assert played["chosen_color"] == ("green" if played["card"]["color"] == "wild" else None)
    stranger.post("/api/lobbies/0/join")
    assert outsider.names_until("lobby:error") == ["lobby:error"]


def test_a_client_that_upgrades_from_polling_plays_with_bots_seated_through_the_table_api(site, connect):
    socket = connect(ana := site.person(), transports=["polling", "websocket"])
    assert socket.all("upgrade") == ["websocket"] or socket.until("upgrade") == "websocket"
    ana.open_table("uno", 3, bots=["easy", "normal"])
    game = socket.until("lobby:game:started")["game_id"]

    (ended,) = play_to_the_end(game, {ana: socket})

    assert len({played["player_id"] for played in socket.all("game:card:played")}) == 3
    assert ana.ok("GET", f"/api/games/{game}")["winner_id"] == ended["winner_id"]


def test_a_lobby_hears_who_joins_is_ready_and_leaves(site, connect):
    ana, bo = site.person("Ana"), site.person("Bo")
    hers, his = connect(ana), connect(bo)
    lobby = open_lobby(ana)
    assert hers.until("lobby:player:joined")["players"] == [{"id": ana.number, "display_name": "Ana"}]
    assert hers.until("lobby:state:update")["is_ready"] is False

    bo.ok("POST", f"/api/lobbies/{lobby}/join")
    for socket in (hers, his):
        joined = socket.until("lobby:player:joined")
        assert (joined["player"]["id"], len(joined["players"])) == (bo.number, 2)
        assert socket.until("lobby:state:update")["is_ready"] is True

    bo.ok("POST", f"/api/lobbies/{lobby}/ready", {"ready": False})
    assert hers.until("lobby:player:ready", ready=False)["player"]["id"] == bo.number
    assert hers.until("lobby:state:update")["is_ready"] is False

    ana.ok("POST", f"/api/lobbies/{lobby}/leave")
    for socket in (hers, his):
        assert socket.until("lobby:player:left")["players"] == [{"id": bo.number, "display_name": "Bo"}]
    bo.ok("POST", f"/api/games/{lobby}/chat", {"text": "Alone now"})
    his.until("chat:message:new")
    ana.post("/api/lobbies/0/join")
    assert "chat:message:new" not in hers.names_until("lobby:error")


def test_a_refusal_is_also_emitted_to_its_caller_alone(site, connect):
    ana, bo, cy = site.person(), site.person(), site.person()
    hers, his, theirs = connect(ana), connect(bo), connect(cy)
    lobby = open_lobby(ana, bo, capacity=2)
    cy.post(f"/api/lobbies/{lobby}/join")
    assert theirs.until("lobby:error")["code"] == "LOBBY_FULL"
    bo.post("/api/games", json={"lobby_id": lobby})
    assert his.until("lobby:error")["code"] == "FORBIDDEN"
    ana.ok("POST", "/api/games", {"lobby_id": lobby})
    bo.post(f"/api/games/{lobby}/draw")
    assert his.until("game:error")["code"] == "FORBIDDEN"
    ana.post(f"/api/games/{lobby}/end-turn")
    assert hers.until("game:error")["code"] == "INVALID_MOVE"
    assert not hers.all("lobby:error")


def test_a_new_connection_gets_the_state_its_hand_and_the_chat(site, connect):
    ana, bo = site.person(), site.person()
    game = start(ana, bo)
    bo.ok("POST", f"/api/games/{game}/chat", {"text": "Still there?"})

    socket = connect(ana)

    assert socket.names_until("chat:thread:update")[:-1] == [
        "lobby:state:update",
        "game:hand:update",
        "game:state:update",
    ]
    assert socket.all("game:hand:update")[0]["hand"] == ana.ok("GET", f"/api/games/{game}")["hand"]
    assert socket.all("chat:thread:update")[0]["messages"][0]["text"] == "Still there?"


def test_chat_is_one_conversation_through_either_api(site, connect):
    ana, bo = site.person(), site.person("Bo")
    socket = connect(ana)
    game = start(ana, bo)
    socket.until("game:state:update")
    chat = f"/api/tables/{bo.ok('GET', f'/api/lobbies/{game}')['code']}/chat"
    text = '<b onclick="x">%(hi)s</b> 🎉 שלום'

    sent = bo.ok("POST", chat, {"text": text})
    assert socket.until("chat:message:new")["message"].items() >= {"text": text, "display_name": "Bo"}.items()
    bo.ok("PATCH", f"/api/games/{game}/chat/{sent['id']}", {"text": "Hello"})
    assert socket.until("chat:thread:update")["messages"][0].items() >= {"text": "Hello", "edited": True}.items()
    bo.ok("DELETE", f"{chat}/{sent['id']}")
    assert socket.until("chat:thread:update")["messages"][0].items() >= {"text": "", "deleted": True}.items()


def test_ending_early_reaches_the_room_and_is_the_hosts_loss(site, connect):
    ana, bo = site.person(), site.person()
    socket = connect(bo)
    game = start(ana, bo)
    ana.ok("POST", f"/api/games/{game}/end", {"reason": "Dinner"})
    assert socket.until("game:ended")["winner_id"] == bo.number
    ana.ok("POST", f"/api/games/{game}/chat", {"text": "Sorry"})
    assert socket.until("chat:message:new")["message"]["text"] == "Sorry"


@pytest.mark.parametrize("transport", ["websocket", "polling"])
@pytest.mark.parametrize("auth", [{}, {"token": "nonsense"}, {"token": 7}, {"token": "\ud800"}])
def test_a_connection_without_valid_credentials_is_refused(site, dial, transport, auth):
    name, refused = dial(site, auth=auth, transports=[transport]).next()
    assert (name, refused["data"]["error"]["code"]) == ("connect_error", "TOKEN_INVALID")


def test_the_session_cookie_signs_in_from_our_own_origin_only(site, dial):
    with httpx.Client(base_url=site.url, trust_env=False) as browser:
        token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', browser.get("/").text)[1]
        browser.post("/play/uno", data={"rules": "simple", "level": "normal", "csrfmiddlewaretoken": token})
        cookie = f"sessionid={browser.cookies['sessionid']}"
    assert dial(site, extraHeaders={"Cookie": cookie, "Origin": site.url}).until("game:hand:update")["hand_count"] == 7
    assert dial(site, extraHeaders={"Cookie": cookie, "Origin": "https://example.org"}).next()[0] == "connect_error"


@pytest.mark.parametrize("transport", ["websocket", "polling"])
def test_a_client_is_told_that_its_messages_are_too_big_or_of_no_use(site, connect, transport):
    socket = connect(site.person(), transports=[transport])
    socket.order("emit", name="play", data="x" * 20_000)
    assert "16384 bytes" in socket.until("game:error")["message"]
    socket.order("emit", name="play", data={})
    assert "REST" in socket.until("game:error")["message"]


def test_malformed_packets_get_an_answer_and_no_traceback(site):
    logged = len(site.log)
    with raw_socket(f"{site.ws_url}/socket.io/?EIO=4&transport=websocket", proxy=None) as socket:
        socket.recv(30)
        socket.send("40" + json.dumps({"token": site.person().token}))
        assert socket.recv(30).startswith("40")
        assert "conn:connected" in socket.recv(30)
        for packet in ["4", "49", "42{", "4x", "42" + "[" * 5000, "451-[]", b"\x01", "", "x", "9", "4" + "[" * 5000]:
            socket.send(packet)
            assert "game:error" in socket.recv(30)
    with httpx.Client(base_url=f"{site.url}/socket.io/", trust_env=False, timeout=30) as client:
        for body in [b"9", b"0", b"x", b"\xff", b"4x", b"d="]:
            query = {"EIO": 4, "transport": "polling"}
            query["sid"] = json.loads(client.get("", params=query).text[1:])["sid"]
            assert client.post("", params=query, content=body).status_code < 500
    assert "Traceback" not in site.log[logged:]


def test_a_ban_drops_an_open_connection_and_bars_the_next(site, connect, dial):
    socket = connect(ana := site.person())
    ban = f"Sanction.objects.create(user_id={ana.number}, author_id={ana.number}, kind='ban', reason='Spam')"
    site.command("shell", "-c", ban)
    assert "Spam" in socket.until("game:error")["message"]
    assert socket.until("disconnect") == "io server disconnect"
    assert dial(site, auth={"token": ana.token}).next()[0] == "connect_error"


def test_limits_hold_and_a_restart_loses_nothing(new_server, connect, dial):
    server = new_server(SOBESOBE_RATE_LIMITS="on").start()
    ana, bo = server.person(), server.person()
    sockets = [connect(ana) for _ in range(20)]
    assert "20 connections" in dial(server, auth={"token": ana.token}).until("connect_error")["message"]

    for _ in range(120):
        sockets[0].order("emit", name="noise", data=0)
    assert sockets[0].until("disconnect") == "io server disconnect"
    assert "50 messages" in sockets[0].all("game:error")[-1]["message"]

    game = start(ana, bo)
    answers = [bo.post(f"/api/games/{game}/chat", json={"text": "Hurry"}) for _ in range(11)]
    assert (429, "RATE_LIMITED") in [refusal(answer) for answer in answers if answer.is_error]

    patient = connect(bo, transports=["polling"], reconnection=True, reconnectionDelay=200, reconnectionDelayMax=500)
    hand = patient.until("game:hand:update")["hand"]
    server.stop()
    server.start()
    assert patient.until("game:hand:update")["hand"] == hand


def test_a_socket_hears_of_requests_to_another_server(new_server, connect):
    with Redis() as redis:
        first = new_server(REDIS_URL=redis.url).start()
        shared = {name: first.environment[name] for name in ("DATABASE_URL", "REDIS_URL") if name in first.environment}
        second = new_server(first.folder, **shared).start()
        ana, bo = first.person(), first.person()
        socket = connect(bo, second)
        game = start(ana, bo)
        socket.until("game:state:update")
        bo.post(f"/api/games/{game}/draw")
        assert socket.until("game:error")["code"] == "FORBIDDEN"
        ana.ok("POST", f"/api/games/{game}/draw")
        assert socket.until("game:state:update")["hand_counts"][str(bo.number)] == 7
        first.stop()
        second.stop()


def test_a_bot_finishes_the_turn_of_one_who_leaves_and_ten_seats_play_to_the_end(site, connect):
    ana, bo = site.person(), site.person()
    socket = connect(bo)
    code = ana.open_table("uno", 10, others=[bo], bots=["easy"] * 8)
    game = socket.until("lobby:game:started")["game_id"]
    ana.ok("POST", f"/api/lobbies/{game}/leave")

    (ended,) = play_to_the_end(game, {bo: socket})

    assert len(ended["scoreboard"]) == 10
    assert bo.table(code)["status"] == "finished"


def test_a_client_hears_nothing_of_its_users_table_with_house_rules(site, connect):
    ana = site.person("Ana")
    socket = connect(ana)
    ana.move(ana.open_table("uno", 2, bots=["easy"], jumpIn=True), "draw")
    lobby = open_lobby(ana)
    socket.until("lobby:state:update", lobby_id=lobby)
    assert {data.get("lobby_id", data.get("game_id")) for name, data in socket.heard if ":" in name} == {None, lobby}
