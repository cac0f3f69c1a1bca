"""Each move's answers and refusals, in process, where a seed can fix the deal."""

from unittest.mock import ANY

import pytest

from games.services import join_table, start_game
from lobby.services import create_table
from tests.contracts.sobesobe.rest import next_move
from tests.support.clients import refusal

#: It deals the Ace of Clubs at a table of five, and calls on every rule of following in the first trick at one of four.
SEED = 8
ACE_OF_HEARTS = {"rank": "Ace", "suit": "Hearts"}
WRONG_PHASE = (409, "WRONG_ROUND_PHASE")


class Seated:
    def __init__(self, clients, table):
        self.clients, self.path = clients, f"/api/games/{table.uuid}"

    def state(self, seat=0):
        return self.clients[seat].get(f"{self.path}/state").json()

    def post(self, seat, route, body=None):
        return self.clients[seat].post(f"{self.path}/rounds/current/{route}", body)

    def ok(self, seat, route, body=None):
        response = self.post(seat, route, body)
        assert response.status_code == 200, response.json()
        return response.json()

    def no(self, seat, route, body=None):
        return refusal(self.post(seat, route, body))

    def step(self):
        seat = self.state()["toAct"][0]
        return self.ok(seat, *next_move(self.state(seat)))


@pytest.fixture
def seated(member, api):
    def sit(seats, **options):
        users = [member(f"player{seat}") for seat in range(seats)]
        table = create_table(host=users[0], game="sobesobe", capacity=seats, options=options)
        for user in users[1:]:
            join_table(table=table, user=user)
        start_game(table=table, by=users[0], seed=SEED)
        return Seated([api(user) for user in users], table)

    return sit


def test_looking_and_choosing_trump(seated):
    game = seated(3)
    round_id = game.state()["currentRound"]["id"]
    assert game.state(2)["playerHand"]["cards"] == []
    assert game.no(0, "look") == game.no(0, "trump", {"trumpSuit": "Clubs"}) == (403, "NOT_PARTY_PLAYER")
    for suit, blind in (("Stars", False), (3, False), ("", False), ("Clubs", True)):
        assert game.no(2, "trump", {"trumpSuit": suit, "selectedBeforeDealing": blind}) == (400, "INVALID_TRUMP_SUIT")
    assert game.no(2, "trump", {}) == (400, "INVALID_REQUEST")
    assert game.no(1, "play-decision", {"willPlay": True}) == WRONG_PHASE
    assert game.ok(2, "look") == {"roundId": round_id, "hand": game.state(2)["playerHand"]["cards"]}
    assert [len(game.state(seat)["playerHand"]["cards"]) for seat in range(3)] == [2, 2, 2]
    assert game.no(2, "trump", {"trumpSuit": "Hearts", "selectedBeforeDealing": True}) == WRONG_PHASE
    chosen = {"roundId": round_id, "trumpSuit": "Hearts", "trumpSelectedBeforeDealing": False, "trickValue": 2}
    assert game.ok(2, "trump", {"trumpSuit": " hearts "}) == chosen


def test_deciding(seated):
    game = seated(3)
    game.ok(2, "trump", {"trumpSuit": "Spades"})
    assert game.no(2, "play-decision", {"willPlay": False}) == (400, "PARTY_PLAYER_CANNOT_OPT_OUT")
    assert game.no(0, "play-decision", {"willPlay": False}) == (400, "DEALER_CANNOT_OPT_OUT")
    assert game.no(1, "play-decision", {"willPlay": "no"}) == (400, "INVALID_REQUEST")
    decided = {"roundId": ANY, "playerSessionId": ANY, "willPlay": False, "consecutiveRoundsOut": 1}
    assert game.ok(1, "play-decision", {"willPlay": False}) == decided
    before = game.state()
    assert game.ok(0, "play-decision", {"willPlay": True}) == decided | {"willPlay": True, "consecutiveRoundsOut": 0}
    assert game.state() == before
    assert (before["currentRound"]["status"], before["currentRound"]["activePlayers"]) == ("CardExchange", [0, 2])


def test_two_rounds_out_force_a_player_in(seated):
    game = seated(5)
    for number in (1, 2):
        game.ok(game.state()["toAct"][0], "trump", {"trumpSuit": "Spades"})
        game.ok(3, "play-decision", {"willPlay": False})
        for seat in game.state()["toAct"]:
            game.ok(seat, "play-decision", {"willPlay": False})
        while game.state()["currentRoundNumber"] == number:
            game.step()
    game.ok(1, "trump", {"trumpSuit": "Spades"})
    assert game.no(3, "play-decision", {"willPlay": False}) == (400, "CONSECUTIVE_ROUNDS_OUT_LIMIT")


def test_a_decision_that_ends_a_traditional_round_names_that_round(seated):
    game = seated(2, ruleset="traditional")
    round_id = game.ok(1, "trump", {"trumpSuit": "Spades", "selectedBeforeDealing": True})["roundId"]
    assert game.ok(0, "play-decision", {"willPlay": False})["roundId"] == round_id
    assert game.state()["currentRound"]["id"] != round_id


def test_exchanging(seated):
    game = seated(5)
    game.ok(4, "trump", {"trumpSuit": "Clubs"})
    assert game.no(2, "play-decision", {"willPlay": False}) == (400, "CLUBS_TRUMP_FORCES_PLAY")
    hands = [game.state(seat)["playerHand"]["cards"] for seat in range(5)]
    ace = {"rank": "Ace", "suit": "Clubs"}
    seat = next(seat for seat in range(5) if ace in hands[seat])
    spare = [card for card in hands[seat] if card != ace]
    for cards, code in (
        (spare, "TOO_MANY_CARDS_TO_EXCHANGE"),
        ([ace], "CANNOT_EXCHANGE_ACE_OF_TRUMP"),
        (hands[seat - 1][:1], "CARD_NOT_IN_HAND"),
        (spare[:1] * 2, "CARD_NOT_IN_HAND"),
        ([{"rank": "10", "suit": "Clubs"}], "INVALID_CARD"),
        (["AH"], "INVALID_CARD"),
        (None, "INVALID_REQUEST"),
    ):
        assert game.no(seat, "exchange-cards", {"cardsToExchange": cards}) == (400, code)
    answer = game.ok(seat, "exchange-cards", {"cardsToExchange": spare[:2]})
    assert sorted(map(str, answer["hand"])) == sorted(map(str, [ace, *spare[2:], *answer["newCards"]]))
    assert game.no(seat, "exchange-cards", {"cardsToExchange": []}) == WRONG_PHASE
    assert game.ok((seat + 1) % 5, "exchange-cards", {"cardsToExchange": []})["newCards"] == []


def test_every_card_that_is_not_playable_is_refused_with_the_contracts_details(seated):
    game, details = seated(4), {}
    while len(details) < 3:
        seat = game.state()["toAct"][0]
        state = game.state(seat)
        for card in state["playerHand"]["cards"] if state["currentTrick"] else ():
            if card not in state["playerHand"]["playableCards"]:
                error = game.post(seat, "play-card", {"card": card}).json()["error"]
                assert error["details"]["playedCard"] == card
                details[error["code"]] = error["details"]
        game.ok(seat, *next_move(state))
    follow, higher = details["MUST_FOLLOW_SUIT"], details["MUST_PLAY_TRUMP"]
    assert {card["suit"] for card in follow["cardsInHandOfRequiredSuit"]} == {follow["requiredSuit"]}
    assert set(higher) == {"trumpSuit", "highestTrumpPlayed", "playedCard", "higherTrumpsInHand"}
    assert details["MUST_PLAY_ACE_OF_TRUMP"]["trumpSuit"] == higher["highestTrumpPlayed"]["suit"] == "Hearts"


def test_playing_says_who_is_next_who_won_and_the_scores(seated):
    game = seated(2)
    assert game.no(1, "play-card", {"card": ACE_OF_HEARTS}) == WRONG_PHASE
    called, *_exchanged = (game.step() for _ in range(3))
    theirs = game.state(0)["playerHand"]["cards"][0]
    assert game.no(0, "play-card", {"card": theirs}) == (403, "NOT_YOUR_TURN")
    assert game.no(1, "play-card", {"card": theirs}) == (400, "CARD_NOT_IN_HAND")
    assert game.no(1, "play-card", {"card": {"rank": "Ace"}}) == (400, "INVALID_CARD")
    led = game.step()
    assert (led["trickNumber"], led["trickCompleted"], led["nextPlayerPosition"]) == (1, False, 0)
    on_table = [{"position": 1, "card": led["card"]}]
    assert game.state()["currentTrick"] == {"trickNumber": 1, "leadPlayerPosition": 1, "cardsPlayed": on_table}
    won = game.step()
    assert (won["trickCompleted"], won["roundCompleted"]) == (True, False)
    assert [won["winner"]["position"]] == [won["nextTrickLeader"]] == game.state()["toAct"]
    *_, last = (game.step() for _ in range(8))
    assert (last["roundId"], last["trickNumber"], last["roundCompleted"]) == (called["roundId"], 5, True)
    assert [score["isPartyPlayer"] for score in last["scores"]] == [False, True]
    assert [score["penalty"] for score in last["scores"]] == [not score["tricksWon"] for score in last["scores"]]
