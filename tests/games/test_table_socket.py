import json
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest
from websockets.exceptions import ConnectionClosed

from games.registry import game_types
from tests.support.clients import Socket
from tests.support.stores import eventually


@pytest.fixture(scope="module")
def people(site):
    return [site.person(name) for name in ("Ana", "Rui", "Eva")]


def closing_code(socket):
    with pytest.raises(ConnectionClosed) as closed:
        socket.receive()
    return closed.value.rcvd.code


@pytest.mark.parametrize("game", game_types(), ids=lambda game: game.name)
def test_any_game_is_played_to_its_end_from_legal_actions_alone(people, game):
    code = people[0].open_table(game.name, game.usual_seats, bots=["normal"] * (game.usual_seats - 1))
    rng, seen = Random(1), []
    with people[0].socket(code) as socket:
        while (table := socket.receive())["status"] == "playing":
            seen.append(table["seq"])
            if table["legalActions"] and table["toAct"] == [0]:
                socket.send({"action": rng.choice(table["legalActions"])})
    assert seen == list(range(seen[0], table["seq"]))
    assert (table["status"], table["toAct"], len(table["result"]["ranks"])) == ("finished", [], game.usual_seats)
    assert people[0].table(code) == {name: value for name, value in table.items() if name != "events"}


def test_each_viewer_gets_only_their_own_cards(people):
    ana, rui, eva = people
    code = ana.open_table("sobesobe", 2, others=[rui])
    with ana.socket(code) as first, rui.socket(code) as second, eva.socket(code) as watcher:
        for socket in first, second, watcher:
            socket.receive()
        rui.move(code, "trump S")
        tables = [socket.until(lambda table: table["seq"] == 2) for socket in (first, second, watcher)]
    hands = [table["view"]["hand"] for table in tables]
    assert [(table["seat"], len(hand)) for table, hand in zip(tables, hands, strict=True)] == [
        (0, 5),
        (1, 5),
        (None, 0),
    ]
    for viewer, table in enumerate(tables):
        others = [card for seat, hand in enumerate(hands) if seat != viewer for card in hand]
        assert not [card for card in others if f'"{card}"' in json.dumps(table)]


def test_a_waiting_table_tells_of_joins_and_of_the_start(people):
    ana, rui, _ = people
    code = ana.open_table("sobesobe", 2, start=False)
    with ana.socket(code) as socket:
        socket.receive()
        rui.ok("POST", f"/api/tables/{code}/join")
        assert [seat["name"] for seat in socket.receive()["seats"]] == ["Ana", "Rui"]
        ana.ok("POST", f"/api/tables/{code}/start")
        table = socket.until(lambda table: table["status"] == "playing")
    assert (table["seq"], table["events"][0]["type"]) == (1, "round_started")


def test_a_frame_that_is_no_move_is_refused_and_the_socket_stays_open(people):
    ana, rui, _ = people
    code = ana.open_table("sobesobe", 2, others=[rui])
    frames = {
        b"\x00": "INVALID_REQUEST",
        "{": "INVALID_REQUEST",
        "[]": "INVALID_REQUEST",
        '{"action": 3}': "INVALID_REQUEST",
        '{"action": "\\ud800"}': "INVALID_REQUEST",
        '{"action": "play AH"}': "WRONG_ROUND_PHASE",
        json.dumps({"action": "x" * 17_000}): "PAYLOAD_TOO_LARGE",
    }
    with rui.socket(code) as socket:
        socket.receive()
        for frame, expected in frames.items():
            socket.raw.send(frame)
            assert socket.receive()["error"]["code"] == expected
        for _ in range(2):
            socket.send({"action": "look", "moveId": 1})
            assert socket.receive()["seq"] == 2


def test_a_socket_needs_a_token_and_a_table(site, people):
    code = people[0].open_table("sobesobe", 2, start=False)
    with Socket(f"{site.ws_url}/ws/tables/{code}") as stranger, people[0].socket("NOSUCH") as lost:
        assert (stranger.receive()["error"]["code"], closing_code(stranger)) == ("TOKEN_INVALID", 4401)
        assert (lost.receive()["error"]["code"], closing_code(lost)) == ("GAME_NOT_FOUND", 4404)


def test_a_seat_is_present_while_any_of_its_connections_lives(people):
    ana, rui, _ = people
    code = ana.open_table("sobesobe", 2, others=[rui])
    with rui.socket(code) as second_tab:
        second_tab.receive()
        with rui.socket(code) as first_tab:
            first_tab.receive()
        second_tab.send({"action": "look"})
        assert not second_tab.receive()["seats"][1]["away"]
    eventually(lambda: ana.table(code)["seats"][1]["away"])
    with rui.socket(code) as back:
        assert not back.receive()["seats"][1]["away"]


def test_one_move_sent_many_times_at_once_is_made_once(people):
    ana, rui, _ = people
    code = ana.open_table("sobesobe", 2, others=[rui])
    with ThreadPoolExecutor(8) as threads:
        answers = list(threads.map(lambda _: rui.post(f"/api/tables/{code}/moves", json={"action": "look"}), range(8)))
    assert sorted(answer.status_code for answer in answers) == [200] + [409] * 7
    assert ana.table(code)["seq"] == 2
