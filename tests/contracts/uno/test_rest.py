"""The contract's routes and status codes."""

import re
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.contrib.auth.models import Permission

from games.runtime import log
from lobby.models import Access, Table
from tests.support.clients import refusal


@pytest.fixture
def people(member, api):
    users = {name: member(name) for name in ("ana", "bo", "cy")}
    clients = {name: api(user) for name, user in users.items()}
    for name, client in clients.items():
        client.number = users[name].pk
    return SimpleNamespace(**clients)


def open_lobby(host, *others, capacity=4):
    response = host.post("/api/lobbies", {"name": "Friday", "capacity": capacity})
    assert (response.status_code, list(response.json())) == (201, ["lobby_id"])
    lobby = response.json()["lobby_id"]
    for other in others:
        assert other.post(f"/api/lobbies/{lobby}/join").status_code == 202
    return lobby


def start(host, *others, **body):
    response = host.post("/api/games", {"lobby_id": open_lobby(host, *others), **body})
    assert (response.status_code, list(response.json())) == (201, ["game_id"])
    return f"/api/games/{response.json()['game_id']}"


# Seeds, by what the host then holds or draws.
HOLDS_A_WILD, DRAWS_A_MATCH, DRAWS_NO_MATCH = 0, 1, 0


@pytest.mark.parametrize(
    "body",
    [
        {},
        {"name": "x", "capacity": 1},
        {"name": "x", "capacity": 11},
        {"name": "x", "capacity": "two"},
        {"name": " ", "capacity": 2},
        {"name": "x" * 101, "capacity": 2},
        {"name": "\0", "capacity": 2},
    ],
)
def test_a_lobby_needs_a_name_and_two_to_ten_seats(member, api, body):
    assert refusal(api(member()).post("/api/lobbies", body)) == (400, "INVALID_REQUEST")


def test_every_route_wants_a_token(api, db):
    routes = ["lobbies", "lobbies/1/join", "games", *(f"games/1/{verb}" for verb in ("draw", "play", "end", "chat"))]
    assert {api().post(f"/api/{route}", {"lobby_id": 1}).status_code for route in routes} == {401}


def test_joining(people):
    lobby = open_lobby(people.ana, people.bo, capacity=2)
    assert refusal(people.bo.post(f"/api/lobbies/{lobby}/join")) == (409, "ALREADY_IN_GAME")
    assert refusal(people.cy.post(f"/api/lobbies/{lobby}/join")) == (403, "LOBBY_FULL")
    assert refusal(people.cy.post(f"/api/lobbies/{10**30}/join")) == (404, "LOBBY_NOT_FOUND")
    people.bo.post(f"/api/lobbies/{lobby}/leave")
    people.ana.post(f"/api/lobbies/{lobby}/leave")
    assert people.cy.post(f"/api/lobbies/{lobby}/join").status_code == 403


def test_the_list_has_the_open_public_lobbies_and_a_number_finds_no_other_table(people):
    lobby, private = open_lobby(people.ana), open_lobby(people.ana)
    Table.objects.filter(pk=private).update(access=Access.PRIVATE)
    start(people.ana, people.bo)
    other = Table.objects.get(code=people.ana.post("/api/tables", {"game": "sobesobe"}).json()["code"])
    assert [found["lobby_id"] for found in people.cy.get("/api/lobbies").json()["lobbies"]] == [lobby]
    assert {people.cy.post(f"/api/lobbies/{number}/join").status_code for number in (private, other.pk)} == {404}


def test_the_hosts_role_passes_on(people):
    lobby = open_lobby(people.ana, people.bo, people.cy)
    assert people.ana.post(f"/api/lobbies/{lobby}/leave").json()["host_id"] == people.bo.number
    assert people.ana.post(f"/api/lobbies/{lobby}/ready").status_code == 403
    assert people.bo.post("/api/games", {"lobby_id": lobby}).status_code == 201


def test_starting(people):
    ana, bo = people.ana, people.bo
    body = {"lobby_id": (lobby := open_lobby(ana))}
    assert refusal(ana.post("/api/games", {"lobby_id": lobby + 1})) == (404, "LOBBY_NOT_FOUND")
    assert refusal(ana.post("/api/games", {"lobby_id": None})) == (400, "INVALID_REQUEST")
    assert refusal(ana.post("/api/games", body)) == (403, "MIN_PLAYERS_REQUIRED")
    assert ana.get(f"/api/games/{lobby}").status_code == ana.post(f"/api/games/{lobby}/draw").status_code == 404
    bo.post(f"/api/lobbies/{lobby}/join")
    assert refusal(bo.post("/api/games", body)) == (403, "NOT_GAME_CREATOR")
    bo.post(f"/api/lobbies/{lobby}/ready", {"ready": False})
    assert refusal(ana.post("/api/games", body)) == (403, "PLAYERS_NOT_READY")
    bo.post(f"/api/lobbies/{lobby}/ready", {"ready": True})
    assert ana.post("/api/v1/games/", body).status_code == 201
    assert refusal(ana.post("/api/games", body)) == (409, "GAME_ALREADY_STARTED")
    assert people.cy.post(f"/api/lobbies/{lobby}/join").status_code == 403

    game = bo.get(f"/api/games/{lobby}").json()
    assert (game["status"], game["direction"], game["turn_number"]) == ("playing", "cw", 1)
    assert (game["current_player_id"], game["draw_pile_count"], len(game["hand"])) == (ana.number, 93, 7)
    assert "seeded" not in game
    assert log.current_match(lobby).setup.rated


def test_any_other_body_creates_sobesobe(people):
    created = people.ana.post("/api/games", {"maxPlayers": 4})
    assert created.status_code == 201
    assert people.ana.get(f"/api/games/{created.json()['id']}").json()["maxPlayers"] == 4


def test_the_same_seed_deals_the_same_cards_and_is_unrated(people):
    first, second, other = (people.ana.get(start(people.ana, people.bo, seed=seed)).json() for seed in (0, 0, 1))
    assert first["hand"] == second["hand"] != other["hand"]
    assert first["seeded"] is True
    assert not log.current_match(first["game_id"]).setup.rated


def test_playing(people):
    ana, bo = people.ana, people.bo
    game = start(ana, bo, seed=HOLDS_A_WILD)
    state, his = ana.get(game).json(), bo.get(game).json()["hand"][0]
    wild = next(card for card in state["hand"] if card["value"] == "wild")
    misfit = next(card for card in state["hand"] if not {*card.values()} & {*state["top_discard"].values()})

    assert refusal(bo.post(f"{game}/play", {"card_id": his["id"]})) == (403, "NOT_YOUR_TURN")
    assert refusal(people.cy.post(f"{game}/draw")) == refusal(people.cy.get(game)) == (403, "FORBIDDEN")
    assert refusal(ana.post(f"{game}/play", {"card_id": his["id"]})) == (404, "CARD_NOT_IN_HAND")
    assert refusal(ana.post(f"{game}/play", {"card_id": 109})) == (404, "CARD_NOT_FOUND")
    assert refusal(ana.post(f"{game}/play", {"card_id": misfit["id"]})) == (400, "CARD_DOES_NOT_MATCH")
    assert refusal(ana.post(f"{game}/play", {"card_id": wild["id"]})) == (400, "COLOR_REQUIRED")
    assert ana.post(f"{game}/play", {"card_id": wild["id"], "chosen_color": "wild"}).status_code == 400
    assert ana.get(game).json() == state

    assert ana.post(f"{game}/play", {"card_id": wild["id"], "chosen_color": "blue"}).status_code == 202
    assert bo.get(game).json()["top_discard"] == {"color": "blue", "value": "wild"}


def test_a_drawn_card_that_can_be_played_keeps_the_turn_until_it_is_ended(people):
    ana, bo = people.ana, people.bo
    game = start(ana, bo, seed=DRAWS_A_MATCH)
    assert refusal(ana.post(f"{game}/end-turn")) == (400, "MUST_PLAY_OR_DRAW")
    drawn = ana.post(f"{game}/draw").json()
    assert drawn["drawn_card_id"] in [card["id"] for card in drawn["hand"]]
    assert bo.get(game).json()["drawn_card_id"] is None
    assert refusal(ana.post(f"{game}/draw")) == (409, "ALREADY_DRAWN")
    assert refusal(bo.post(f"{game}/end-turn")) == (403, "NOT_YOUR_TURN")
    assert ana.post(f"{game}/end-turn").json()["current_player_id"] == bo.number
    assert refusal(ana.post(f"{game}/end-turn")) == (403, "NOT_YOUR_TURN")


def test_ending_a_turn_that_has_just_passed_by_itself_is_harmless(people):
    game = start(people.ana, people.bo, people.cy, seed=DRAWS_NO_MATCH)
    drawn = people.ana.post(f"{game}/draw").json()
    assert (drawn["current_player_id"], drawn["hand_count"]) == (people.bo.number, 8)
    again = people.ana.post(f"{game}/end-turn")
    assert (again.status_code, again.json()) == (202, drawn)
    people.bo.post(f"{game}/draw")
    assert refusal(people.ana.post(f"{game}/end-turn")) == (403, "NOT_YOUR_TURN")


def test_the_host_or_staff_may_end_a_game_once(people, member, api):
    game, other = start(people.ana, people.bo), start(people.ana, people.bo)
    assert people.bo.post(f"{game}/end").status_code == people.cy.post(f"{game}/end").status_code == 403
    assert people.ana.post(f"{game}/end", {"reason": "Dinner"}).status_code == 202
    assert people.ana.post(f"{game}/end").status_code == people.ana.post(f"{game}/draw").status_code == 409
    assert people.bo.get(game).json()["winner_id"] == people.bo.number

    mod = member("mod", is_staff=True)
    assert api(mod).post(f"{other}/end").status_code == 403
    mod.user_permissions.add(Permission.objects.get(codename="change_game"))
    assert api(mod).post(f"{other}/end", {"reason": "Stuck"}).status_code == 202
    assert list(mod.logentry_set.values_list("change_message", flat=True)) == ["Closed: Stuck"]
    assert people.bo.get(other).json().items() >= {"status": "ended", "winner_id": None}.items()


def test_chat(people):
    chat = f"{start(people.ana, people.bo)}/chat"
    assert people.ana.post(chat, {}).status_code == 400
    assert people.cy.post(chat, {"text": "Hi"}).status_code == people.cy.get(chat).status_code == 403
    assert people.ana.post("/api/games/999999/chat", {"text": "Hi"}).status_code == 404
    sent = people.ana.post(chat, {"text": " Hi "})
    assert (sent.status_code, sent.json()["text"]) == (202, "Hi")
    assert people.bo.delete(f"{chat}/{sent.json()['id']}").status_code == 403
    assert people.bo.get(chat).json()["messages"] == [sent.json()]


def test_a_wrong_field_is_named_as_the_request_spells_it(people):
    answer = people.ana.post(f"{start(people.ana, people.bo)}/play", {"card_id": "x", "chosen_color": "pink"})
    assert list(answer.json()["error"]["details"]) == ["card_id", "chosen_color"]


def test_a_refused_get_emits_no_error(people, monkeypatch):
    emitted = []
    monkeypatch.setattr("games.uno.contract.door.notify", lambda user, name, body: emitted.append(name))
    assert {people.ana.get(f"/api/{route}").status_code for route in ("lobbies/0", "games/0", "games/0/chat")} == {404}
    people.ana.post("/api/games/0/draw")
    assert emitted == ["game:error"]


def test_a_number_that_finds_nothing_is_not_called_a_code(people):
    assert people.ana.get("/api/games/0").json()["error"]["message"] == "There is no such table."


def test_the_manual_has_every_error_code_that_the_schema_has(people):
    paths = people.ana.get("/api/schema?format=json").json()["paths"]
    ours = [route for methods in paths.values() for route in methods.values() if route["tags"] == ["UNO"]]
    codes = set(re.findall(r"`[A-Z_]+`", str(ours)))
    manual = (Path(__file__).parents[3] / "docs/api/uno.md").read_text()
    assert {"`CARD_DOES_NOT_MATCH`", "`ALREADY_DRAWN`", "`MESSAGE_DELETED`"} <= codes
    assert [code for code in codes if code not in manual] == []
