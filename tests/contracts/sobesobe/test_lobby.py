from unittest.mock import ANY
from uuid import uuid4

import pytest

from tests.contracts.sobesobe.rest import move, new_game
from tests.support.clients import refusal
from tests.support.stores import eventually


def test_the_creator_sits_first_and_others_join_behind(ana, rui):
    created = ana.post("/api/v1/games/", json={"maxPlayers": 5})
    game = created.json()
    assert (created.status_code, game["status"], game["maxPlayers"], game["currentPlayers"]) == (201, "Waiting", 5, 1)
    assert game["createdBy"] == {"id": ana.id, "username": ana.username, "displayName": "Ana"}
    assert game["players"] == [
        {
            "userId": ana.id,
            "username": ana.username,
            "displayName": "Ana",
            "avatarUrl": None,
            "position": 0,
            "currentPoints": 20,
            "isActive": True,
            "consecutiveRoundsOut": 0,
            "cardCount": 0,
        }
    ]
    session = {"id": ANY, "userId": rui.id, "position": 1, "currentPoints": 20, "isActive": True, "joinedAt": ANY}
    assert rui.ok("POST", f"/api/games/{game['id']}/join") == {"gameId": game["id"], "playerSession": session}
    started = ana.ok("POST", f"/api/games/{game['id']}/start")
    assert started == {
        "gameId": game["id"],
        "status": "InProgress",
        "startedAt": rui.ok("GET", f"/api/games/{game['id']}")["startedAt"],
        "currentRoundNumber": 1,
        "currentDealerPosition": 0,
    }
    assert rui.table(game["code"])["status"] == "playing"


def test_a_game_for_the_wrong_number_is_refused(ana):
    for players in (1, 6, -2, 10**18):
        assert refusal(ana.post("/api/games", json={"maxPlayers": players})) == (400, "INVALID_MAX_PLAYERS")
    for body in ({}, {"maxPlayers": "three"}, {"maxPlayers": True}, {"maxPlayers": 3, "ruleset": "mine"}):
        assert refusal(ana.post("/api/games", json=body)) == (400, "INVALID_REQUEST")


def test_each_lobby_mistake_has_its_code(ana, rui, eva):
    game = new_game(ana, start=False)
    assert refusal(ana.post(f"{game}/start")) == (400, "MIN_PLAYERS_REQUIRED")
    assert refusal(ana.post(f"{game}/join")) == (409, "ALREADY_IN_GAME")
    assert refusal(rui.post(f"{game}/leave")) == (404, "USER_NOT_FOUND")
    rui.ok("POST", f"{game}/join")
    assert refusal(eva.post(f"{game}/join")) == (400, "GAME_FULL")
    assert refusal(rui.post(f"{game}/start")) == refusal(rui.delete(game)) == (403, "NOT_GAME_CREATOR")
    for route in ("rounds/current/look", "abandon"):
        assert refusal(rui.post(f"{game}/{route}")) == (400, "GAME_NOT_STARTED")
    ana.ok("POST", f"{game}/start")
    for late in (eva.post(f"{game}/join"), ana.post(f"{game}/start"), ana.delete(game), rui.post(f"{game}/leave")):
        assert refusal(late) == (400, "GAME_ALREADY_STARTED")
    for route in ("7/look", "1/trump", "1", "currently/play-card", "previous/play-decision/"):
        for ask in (rui.get, rui.post):
            assert refusal(ask(f"{game}/rounds/{route}")) == (404, "ROUND_NOT_FOUND")


def test_a_waiting_game_has_a_state_and_scores_but_no_round(ana):
    game = new_game(ana, start=False)
    state = ana.ok("GET", f"{game}/state")
    assert (state["currentRound"], state["currentTrick"], state["playerHand"]["cards"]) == (None, None, [])
    assert ana.ok("GET", f"{game}/scores")["scoreHistory"] == []


def test_when_the_creator_leaves_the_next_player_takes_over(ana, rui):
    game = new_game(ana, rui, start=False)
    assert ana.post(f"{game}/leave").status_code == 204
    shown = rui.ok("GET", game)
    assert (shown["createdBy"]["id"], [player["position"] for player in shown["players"]]) == (rui.id, [0])


def test_a_cancelled_game_is_gone(ana, rui):
    game = new_game(ana, start=False)
    assert ana.delete(game).status_code == 204
    assert refusal(ana.get(game)) == refusal(rui.post(f"{game}/join")) == (404, "GAME_NOT_FOUND")
    assert rui.ok("GET", f"/api/games?createdBy={ana.id}")["games"] == []


def test_the_list_filters_and_pages(ana, rui):
    waiting = [new_game(ana, start=False) for _ in range(3)]
    playing = new_game(ana, rui)

    def listed(query):
        page = rui.ok("GET", f"/api/games?createdBy={ana.id}&{query}")
        return [f"/api/games/{game['id']}" for game in page["games"]], page["pagination"]

    assert listed("status=InProgress")[0] == [playing]
    assert listed("status=")[0] == [playing, *reversed(waiting)]
    pagination = {"page": 2, "pageSize": 2, "totalPages": 2, "totalItems": 3}
    assert listed("status=waiting&page=2&pageSize=2") == (waiting[:1], pagination)
    for query in ("status=Soon", "createdBy=me", "page=0", "pageSize=101"):
        assert refusal(rui.get(f"/api/games?{query}")) == (400, "INVALID_REQUEST")


def test_a_page_of_games_takes_the_same_queries_however_long(member, api, django_assert_num_queries):
    client = api(member())
    for _ in range(5):
        client.post("/api/games", {"maxPlayers": 2})
    with django_assert_num_queries(4):
        assert len(client.get("/api/games").json()["games"]) == 5


def test_a_private_table_is_not_found_by_its_id(ana, rui):
    ana.open_table("sobesobe", 2, start=False, private=True)
    (game,) = ana.ok("GET", f"/api/games?createdBy={ana.id}")["games"]
    assert rui.ok("GET", f"/api/games?createdBy={ana.id}")["games"] == []
    assert refusal(rui.post(f"/api/games/{game['id']}/join")) == (404, "GAME_NOT_FOUND")


def test_a_bot_takes_an_abandoned_seat_and_the_last_to_go_ends_the_game(ana, rui):
    game = new_game(ana, rui)
    assert [player["isActive"] for player in rui.ok("POST", f"{game}/abandon")["players"]] == [True, False]
    assert rui.post(f"{game}/leave").status_code == 204
    eventually(lambda: ana.ok("GET", f"{game}/state")["toAct"] == [0])
    assert rui.ok("GET", f"{game}/state")["playerHand"]["cards"] == []
    assert refusal(rui.post(f"{game}/rounds/current/look")) == (403, "FORBIDDEN")
    assert ana.ok("POST", f"{game}/abandon")["status"] == "Abandoned"
    assert rui.ok("GET", f"/api/users/{rui.id}/statistics")["totalLosses"] == 1


def test_a_spectator_sees_no_hand_and_makes_no_move(ana, rui, eva):
    game = new_game(ana, rui)
    move(rui, game, "look")
    assert eva.ok("GET", f"{game}/state")["playerHand"] == {"cards": [], "playableCards": []}
    assert refusal(eva.post(f"{game}/rounds/current/look")) == (403, "FORBIDDEN")


@pytest.mark.parametrize("missing", ["not-an-id", "%00", "0123456789abcdef0123456789abcdeg", uuid4()], ids=range(4))
def test_an_unknown_or_malformed_id_is_not_found(ana, missing):
    assert refusal(ana.get(f"/api/games/{missing}")) == (404, "GAME_NOT_FOUND")
    assert refusal(ana.post(f"/api/games/{missing}/rounds/current/trump")) == (404, "GAME_NOT_FOUND")
    assert refusal(ana.get(f"/api/users/{missing}/statistics")) == (404, "USER_NOT_FOUND")


def test_bad_json_a_wrong_method_and_no_token_get_the_envelope(ana):
    game = new_game(ana, start=False)
    assert refusal(ana.post(f"{game}/rounds/current/trump", content="{")) == (400, "INVALID_REQUEST")
    assert refusal(ana.get(f"{game}/join")) == (405, "METHOD_NOT_ALLOWED")
    assert refusal(ana.get(f"{game}/rounds/current/shuffle")) == (404, "NOT_FOUND")
    assert refusal(ana.get(game, headers={"Authorization": ""})) == (401, "TOKEN_INVALID")
