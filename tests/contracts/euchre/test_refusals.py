"""Repeated, wrong and senseless calls."""

from random import Random

import pytest

from core.refusals import Refusal
from games.euchre.contract.exchanges import Exchange
from games.euchre.contract.session import Session
from games.models import BotSession
from tests.contracts.euchre.client import CONTRACT_ORDER, Client
from tests.games.euchre.deals import dealt

DEAL = dealt("AS KS 9C 10C 9D", "QS 10S JC QC 10D", "9S JS KC QD KD", "JH JD AH KH AC", turned="9H")
TURNED = CONTRACT_ORDER.index("9H")
BID = {"round": 0, "pos": 2, "turnCard": TURNED, "suit": 2, "alone": False}
SWAP = {"declarerPos": 1, "turnCard": TURNED, "pos": 3}
PLAY = {"trickNum": 0, "trickSeq": 1, "pos": 1}


class InProcess:
    """The test client, called as httpx is, so that the stored session can be looked at."""

    def __init__(self, client):
        self.client = client

    def request(self, method, path, params=None, json=None):
        send = getattr(self.client, method.lower())
        return send(path, params) if method == "GET" else send(path, json, "application/json")


@pytest.fixture
def local(db, client):
    return Client(InProcess(client)).open().deal(DEAL)


def card(name):
    return CONTRACT_ORDER.index(name)


@pytest.mark.parametrize(
    ("method", "route", "fields", "status", "code"),
    [
        ("POST", "game", {"token": "unknown", "status": "new"}, 404, "SESSION_NOT_FOUND"),
        ("POST", "session", {"token": "a\0b", "status": "new"}, 400, "INVALID_REQUEST"),
        ("POST", "session", {"status": "complete"}, 400, "INVALID_REQUEST"),
        ("POST", "deal", {"status": "new", "cards": [0] * 24}, 400, "INVALID_REQUEST"),
        ("POST", "deal", {"status": "new", "cards": [*range(23)]}, 400, "INVALID_REQUEST"),
        ("POST", "deal", {"status": "new", "cards": [*range(1, 25)]}, 400, "INVALID_REQUEST"),
        ("PATCH", "deal", {"dealNum": 1, "status": "complete"}, 409, "UNKNOWN_DEAL"),
        ("POST", "bid", BID | {"turnCard": 0}, 400, "WRONG_TURN_CARD"),
        ("POST", "bid", BID | {"pos": True}, 400, "INVALID_REQUEST"),
        ("POST", "bid", BID | {"pos": 4}, 400, "INVALID_BID"),
        ("POST", "bid", BID, 409, "BIDDING_OVER"),
        ("GET", "bid", BID, 409, "BIDDING_OVER"),
        ("POST", "bid", BID | {"pos": 0}, 409, "ALREADY_MOVED"),
        ("POST", "swap", SWAP | {"declarerPos": 0, "card": -1}, 409, "WRONG_DECLARER"),
        ("POST", "swap", SWAP | {"card": card("AS")}, 400, "CARD_NOT_DEALT"),
        ("GET", "swap", SWAP | {"swappableCards": [card("AS")]}, 400, "CARD_NOT_DEALT"),
        ("GET", "defense", {"declarerPos": 1, "trumpSuit": 2, "pos": 3}, 400, "NOT_A_DEFENDER"),
        ("POST", "defense", {"declarerPos": 1, "trumpSuit": 2, "pos": 0, "alone": True}, 409, "CANNOT_DEFEND_ALONE"),
        ("POST", "play", PLAY | {"card": card("KS")}, 400, "CARD_NOT_DEALT"),
        ("POST", "play", PLAY | {"card": card("QC")}, 400, "MUST_FOLLOW_SUIT"),
        ("POST", "play", PLAY | {"pos": 0, "card": card("KS")}, 409, "ALREADY_MOVED"),
        ("POST", "play", PLAY | {"pos": 0, "trickNum": 1, "card": card("AS")}, 409, "CARD_GONE"),
        ("GET", "play", PLAY | {"playableCards": [-1] * 5}, 400, "INVALID_REQUEST"),
        ("GET", "play", PLAY | {"playableCards": ["x"]}, 400, "INVALID_REQUEST"),
        ("GET", "play", PLAY, 400, "INVALID_REQUEST"),
        ("PUT", "play", PLAY, 405, "METHOD_NOT_ALLOWED"),
    ],
)
def test_a_wrong_call_is_told_why_and_changes_nothing(local, method, route, fields, status, code):
    local.report_bids(1, "H").report_card(0, 0, "AS")
    before = BotSession.objects.get().state
    assert local.refused(method, route, **fields) == (status, code)
    assert BotSession.objects.get().state == before


def test_a_reported_move_must_fit_the_stage_of_the_deal(local):
    assert local.refused("POST", "play", **PLAY, card=card("QS")) == (409, "NO_TRUMP")
    assert local.refused("POST", "bid", **BID | {"suit": 0}) == (400, "INVALID_SUIT")
    assert local.refused("POST", "bid", **BID | {"round": 1, "suit": -1, "turnCard": 0}) == (400, "WRONG_TURN_CARD")
    local.ok("PATCH", "deal", status="complete")
    assert local.refused("POST", "bid", **BID) == (409, "DEAL_COMPLETE")


def test_a_caller_may_hold_two_hundred_sessions_and_calls_inside_them_are_not_limited(local, settings):
    settings.RATE_LIMITS = True
    BotSession.objects.bulk_create(
        BotSession(game="euchre", token=str(number), caller="127.0.0.1", state={}) for number in range(199)
    )
    assert local.refused("POST", "session", token="one more", status="new") == (429, "LIMIT_REACHED")
    local.report_bids(8).open()


def test_a_repeated_call_gets_the_same_answer_and_makes_no_second_move(contract):
    contract.deal(DEAL).report_bids(1, "H").report_bids(1, "H")
    lead = contract.ask_card(0, 0, DEAL.hands[0])
    follow = {"S": "QS", "C": "QC", "D": "10D"}[lead[-1]]
    suggestion = contract.report_card(0, 1, follow)
    assert (contract.ask_card(0, 0, DEAL.hands[0]), contract.report_card(0, 1, follow)) == (lead, suggestion)
    kept = next(held for held in DEAL.hands[0] if str(held) != lead)
    contract.report_card(1, 0, kept)
    assert contract.refused("POST", "play", **contract.card_fields(2, 0, lead)) == (409, "CARD_GONE")


def test_no_order_of_well_formed_calls_crashes_or_draws_a_card_that_was_not_offered():
    rng, answered = Random(0), 0
    steps = ["ask_bid", "report_bid", "ask_swap", "report_swap", "ask_defense", "report_defense"]
    for _ in range(60):
        deck = rng.sample(range(24), 24)
        session = Session(numbers=(0, 0), cards=tuple(deck))
        for number in range(40):
            step = rng.choice(steps if number < 6 or rng.random() < 0.1 else ["ask_play", "report_play"])
            seat = 3 if "swap" in step else number % 4 if rng.random() < 0.8 else rng.randrange(4)
            hand = deck[5 * seat : 5 * seat + 5] if rng.random() < 0.9 else deck[18:]
            offered = rng.sample(hand, rng.randint(1, 5))
            fields = {
                **{"gameNum": 0, "dealNum": 0, "turnCard": deck[20], "pos": seat, "round": rng.randrange(2)},
                **{"suit": rng.randint(-1, 3), "alone": rng.random() < 0.5, "trumpSuit": rng.randrange(4)},
                **{"declarerPos": rng.randrange(4), "trickNum": max(0, number - 8) // 4 % 5, "card": offered[0]},
                **{"swappableCards": hand, "playableCards": offered},
            }
            try:
                session, reply = getattr(Exchange(session, fields, lambda asked: asked.answer("hard")), step)()
            except Refusal:
                assert step != "ask_play"
                continue
            answered += 1
            assert step != "ask_play" or reply["card"] in offered
            assert Session.load(session.stored()) == session
    assert answered > 1000
