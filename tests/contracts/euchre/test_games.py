"""Whole games and deals, through a real server."""

import json
from itertools import count
from random import Random

import httpx
import pytest

from games.engine.cards import Suit
from games.euchre.actions import Call, Pass
from games.euchre.contract import views
from games.euchre.deck import DECK
from tests.contracts.euchre.client import PLT_ORDER, SUITS, Client, drive
from tests.games.euchre.deals import dealt, from_deck
from tests.support.needs import shared_data


def shuffled(seed):
    return Random(seed).sample(DECK, len(DECK))


def test_a_whole_game_in_the_contracts_dialect_ends_and_closes(contract):
    scores = [0, 0]
    for number in count():
        ours = number % 2  # the deal moves on, so the sides change seats
        points = drive({ours: contract, ours + 2: contract}, shuffled(number), number).points
        scores = [scores[0] + points[ours], scores[1] + points[1 - ours]]
        if max(scores) >= 10:
            break
    assert contract.ok("PATCH", "game", status="update", info=f"{scores}")["status"] == "active"
    assert contract.ok("PATCH", "game", status="complete")["status"] == "complete"
    assert contract.ok("PATCH", "session", status="complete")["status"] == "complete"
    assert contract.refused("POST", "game", status="new") == (404, "SESSION_NOT_FOUND")


@pytest.mark.parametrize("plt", [False, True], ids=["contract", "plt"])
@pytest.mark.parametrize("split", [False, True], ids=["one token", "a token a seat"])
def test_a_lone_march_and_an_ordinary_deal_are_played_out(http, plt, split):
    first = Client(http, plt=plt).open()
    second = Client(http, plt=plt).open() if split else first
    state = dealt("JH JD AH KH QH", "9C 10C JC QC KC", "9S 10S JS QS KS", "9D 10D QD KD AD", turned="9H")
    march = [*(card for hand in state.hands for card in hand), state.deal.turned, *state.kitty]
    assert drive({0: first, 2: second}, march).points == (4, 0)
    assert sum(drive({1: first, 3: second}, shuffled(1), 1).tricks) == 5


def test_moving_the_hidden_cards_changes_no_answer_and_no_suggestion(http):
    for seed in range(3):
        deck, rng, answers = shuffled(seed), Random(seed), []
        for _ in range(2):
            hidden = iter(rng.sample([*deck[5:20], *deck[21:]], 18))
            state = from_deck([card if index < 5 or index == 20 else next(hidden) for index, card in enumerate(deck)])
            client = Client(http, token="same").open().deal(state)
            bid = client.ask_bid(0)
            suggested_bid = client.deal(state).ok("POST", "bid", **client.bid_fields(0))
            client.deal(state).report_bids(2, deck[20].suit)
            lead = client.ask_card(0, 0, deck[:5])
            suggested_lead = client.deal(state).report_bids(2, deck[20].suit).report_card(0, 0, deck[0])
            answers.append((bid, suggested_bid, lead, suggested_lead))
        assert answers[0] == answers[1]


def test_a_deal_goes_on_after_the_server_is_killed_and_only_with_the_key(new_server):
    server = new_server(SOBESOBE_BOT_API_KEY="open sesame").start()
    with httpx.Client(base_url=server.url, trust_env=False, timeout=200) as http:
        client = Client(http, plt=True)
        assert client.refused("POST", "session", status="new") == (401, "TOKEN_INVALID")
        http.headers["Authorization"] = "Bearer open sesame"
        client.open().deal(dealt("AS", "9S 9C 10C JD 9H", turned="AD")).report_bids(4, "H")
        client.report_card(0, 0, "AS")
        server.kill()
        server.start()
        assert client.refused("POST", "play", **client.card_fields(0, 1, "9H")) == (400, "MUST_FOLLOW_SUIT")
        assert client.report_card(0, 1, "9S") == "9S"


def test_every_call_of_a_recorded_euchre_plt_session_is_answered(db, client, monkeypatch):
    """The recorded server's moves are made again, since the later calls depend on them."""

    def as_recorded(asked):
        assert asked.in_step
        if "suit" in recorded:
            return Pass() if recorded["suit"] < 0 else Call(Suit(SUITS[recorded["suit"]]), recorded["alone"])
        return next(move for move in asked.legal if str(move.card) == PLT_ORDER[recorded["card"]])

    monkeypatch.setattr(views, "_decide", as_recorded)
    for line in shared_data("euchre-trace.jsonl").read_text().splitlines():
        call = json.loads(line)
        recorded, path = call["response"], f"/api/euchre{call['path']}"
        if call["method"] == "GET":
            response = client.get(path, call["query"])
        else:
            response = client.generic(call["method"], path, json.dumps(call["body"]), "application/json")
        suggested = {"suit", "alone", "card"} if call["method"] == "POST" else set()
        assert response.status_code == 200, (call, response.json())
        assert all(response.json()[name] == recorded[name] for name in recorded.keys() - suggested), call
