"""Our bot, as another engine meets it."""

from copy import deepcopy
from datetime import timedelta
from itertools import pairwise
from random import Random

import httpx
import pytest
import time_machine
from django.utils import timezone

from core.limits import CALLER_SESSIONS
from games.bot_sessions import open_session
from games.engine.arena import Arena, Outsider
from games.giretra.bot import BOTS
from games.giretra.contract import answers, messages, reading, wire
from games.giretra.contract.client import RemotePlayer
from games.giretra.contract.examples import example_calls
from games.giretra.rules import RULES
from games.giretra.state import Phase
from tests.games.specimens import play
from tests.support.clients import refusal

CUT, BID, CARD = "choose-cut", "choose-negotiation-action", "choose-card"


def example(path):
    return deepcopy(example_calls()[path][0])


def without_nulls(value):
    if isinstance(value, dict):
        return {name: without_nulls(item) for name, item in value.items() if item is not None}
    return [without_nulls(item) for item in value] if isinstance(value, list) else value


@pytest.fixture(scope="module")
def http(site):
    with httpx.Client(base_url=site.url, trust_env=False, timeout=120) as client:
        yield client


def session(client, position="Left", **extra):
    response = client.post("/api/sessions", json={"position": position, "matchId": "m", **extra})
    assert response.status_code == 201
    return f"/api/sessions/{response.json()['sessionId']}"


def test_our_engine_plays_a_whole_match_against_our_server(site):
    report = Arena(RULES, Outsider(lambda: RemotePlayer(site.url)), BOTS["random"], seats=4).run(1)
    assert (report.a.quotes, report.outcomes["wins"]) == ([], 1)


def test_a_session_is_destroyed_any_number_of_times_and_is_then_unknown(http):
    path = session(http)
    assert [http.delete(path).status_code for _ in range(2)] == [204, 204]
    for call in (CUT, BID, CARD, "notify/deal-started"):
        assert refusal(http.post(f"{path}/{call}", json=example(call))) == (404, "SESSION_NOT_FOUND")


@pytest.mark.parametrize("name", ["negotiation-completed", "match-ended", "never-heard-of"])
def test_any_notification_is_acknowledged(http, name):
    assert http.post(f"{session(http)}/notify/{name}", json={"matchState": {}}).status_code == 200


@pytest.mark.parametrize(("call", "offer"), [(BID, "validActions"), (CARD, "validPlays")])
def test_a_decision_needs_no_notification_no_null_and_ignores_unknown_fields(http, call, offer):
    body = without_nulls(example(call)) | {"weather": "fine"}
    assert http.post(f"{session(http)}/{call}", json=body).json() in body[offer]


def test_the_same_seed_gives_the_same_answers(http):
    def decisions(seed):
        path = session(http, seed=seed)
        return [http.post(f"{path}/{call}", json=example(call)).json() for call in (CUT, BID, CARD)]

    assert decisions(7) == decisions(7) != decisions(-8)


@pytest.mark.parametrize(
    "offer",
    [
        [{"type": "Redouble", "targetMode": "NoTrumps"}, {"type": "Double", "targetMode": "ColourClubs"}],
        [{"type": "ReRedouble", "targetMode": "AllTrumps"}, {"type": "Accept"}],
        [{"type": "ReRedouble", "targetMode": "AllTrumps"}],
    ],
)
def test_the_offer_stands_even_where_our_rules_would_not_make_it(http, offer):
    path = session(http)
    assert http.post(f"{path}/{BID}", json=example(BID) | {"validActions": offer}).json() in offer
    assert http.post(f"{path}/{CARD}", json=example(CARD)).json() in example(CARD)["validPlays"]


def test_a_position_that_no_deal_leads_to_still_gets_an_offered_card(http):
    rng, path = Random(0), session(http, "Top")
    pack = [{"rank": rank, "suit": suit} for rank in wire.RANKS.values() for suit in wire.SUITS.values()]

    def trick():
        played = [{"player": rng.choice(wire.POSITIONS), "card": rng.choice(pack)} for _ in range(rng.randint(0, 4))]
        return {"playedCards": played}

    for mode in [*wire.MODES.values()] * 5:
        state = {
            "gameMode": mode,
            "currentTrick": trick(),
            "completedTricks": [trick() for _ in range(rng.randint(0, 8))],
        }
        body = {"hand": rng.sample(pack, rng.randint(0, 8)), "validPlays": rng.sample(pack, 3), "handState": state}
        assert http.post(f"{path}/{CARD}", json=example(CARD) | body).json() in body["validPlays"]


@pytest.mark.parametrize(
    ("call", "change", "field"),
    [
        (CUT, {"deckSize": "all"}, "deckSize"),
        (CUT, {"matchState": None}, "matchState"),
        (BID, {"validActions": []}, "validActions"),
        (BID, {"validActions": [{"type": "Double"}]}, "validActions.0.targetMode"),
        (CARD, {"hand": [{"rank": "Two", "suit": "Clubs"}]}, "hand.0.rank"),
        (CARD, {"validPlays": [None]}, "validPlays.0"),
        (CARD, {"handState": {"completedTricks": []}}, "handState.gameMode"),
    ],
)
def test_a_malformed_decision_is_refused_with_the_field_s_name(http, call, change, field):
    response = http.post(f"{session(http)}/{call}", json=example(call) | change)
    assert refusal(response) == (400, "INVALID_REQUEST")
    assert list(response.json()["error"]["details"]) == [field]


@pytest.mark.parametrize("body", [{"matchId": "m"}, {"position": "North", "matchId": "m"}, {"position": "Top"}, []])
def test_a_session_needs_a_position_and_a_match(http, body):
    assert refusal(http.post("/api/sessions", json=body)) == (400, "INVALID_REQUEST")


def test_the_server_works_out_from_requests_alone_what_the_seat_knows(monkeypatch):
    """Contract and multiplier included, though no request for a card names them."""
    thought = []
    monkeypatch.setattr(answers, "_decide", lambda *given: thought.append(given[1:]) or wire.action(turn.action))
    memories = [answers.Memory(seat=seat, seed="", bids=[], bids_of="") for seat in range(4)]
    turns = list(play(RULES, 4, {}, 5, BOTS["random"], 300))
    for before, turn in pairwise(turns):
        view, legal = RULES.view(before.state, turn.seat), RULES.legal_actions(before.state, turn.seat)
        if view.phase is not Phase.CUT:
            choose = answers.choose_card if view.deal.contract else answers.choose_bid
            memories[turn.seat], _ = choose(memories[turn.seat], messages.question(view, legal)[1])
            read, offered, searchable = thought[-1]
            assert (read.deal, read.hand, read.hand_sizes) == (view.deal, view.hand, view.hand_sizes)
            assert (tuple(offered), searchable) == (legal, True)
    assert any(read.deal.contract and read.deal.contract.multiplier > 1 for read, *_ in thought)


def test_a_hand_of_the_wrong_size_does_not_add_up():
    body = example(CARD)
    assert reading.adds_up(reading.play_view(1, body, ()))
    assert not reading.adds_up(reading.play_view(1, body | {"hand": body["hand"][1:]}, ()))
    assert not reading.adds_up(reading.play_view(2, body, ()))


def test_the_operator_s_key_is_wanted_if_there_is_one(db, api, settings):
    settings.BOT_API_KEY = "sesame"
    body = {"position": "Top", "matchId": "m"}
    assert refusal(api().post("/api/sessions", body)) == (401, "TOKEN_INVALID")
    assert api().post("/api/sessions/x/notify/deal-started", {}).status_code == 401
    assert api().post("/api/sessions", body, HTTP_AUTHORIZATION="Bearer sesame").status_code == 201


def test_a_caller_s_sessions_are_limited_until_idle_ones_expire(db, api):
    client, body = api(), {"position": "Top", "matchId": "m"}
    path = f"/api/sessions/{client.post('/api/sessions', body).json()['sessionId']}/{CUT}"
    for number in range(CALLER_SESSIONS.limit - 1):
        open_session(game="giretra", token=str(number), caller="127.0.0.1", state={})
    assert refusal(client.post("/api/sessions", body)) == (429, "LIMIT_REACHED")
    assert client.post(path, example(CUT)).status_code == 200
    with time_machine.travel(timezone.now() + timedelta(minutes=31)):
        assert client.post(path, example(CUT)).status_code == 404
        assert client.post("/api/sessions", body).status_code == 201
