"""Our engine as the client of bot servers, good and bad."""

import asyncio
import re
from functools import cache

import pytest

from games.engine.arena import Arena, Outsider
from games.engine.bots import PlayerError
from games.engine.events import seen_by
from games.giretra.bot import BOTS
from games.giretra.contract import wire
from games.giretra.contract.client import RemotePlayer
from games.giretra.contract.link import MAX_REPLY_BYTES, Patience
from games.giretra.rules import RULES
from games.giretra.state import Deal, Phase
from tests.contracts.giretra.servers import SILENCE, TRICKLE, Reply, bot_server, on
from tests.games.giretra.deals import calls
from tests.games.specimens import play

BRISK = Patience(backoff=0)
RIGHT = 3


@cache
def match():
    return list(play(RULES, 4, {}, 3, BOTS["normal"], 5000))


def decide(url, phase, **settings):
    """Ask a new player for the first decision of that phase."""
    state = next(turn.state for turn in match() if turn.state.phase is phase)

    async def ask():
        player = RemotePlayer(url, **{"patience": BRISK, **settings})
        try:
            return await player.choose(RULES.view(state, state.turn), RULES.legal_actions(state, state.turn))
        finally:
            await player.close()

    return asyncio.run(ask())


def arena(server):
    return Arena(RULES, Outsider(lambda: RemotePlayer(server.url, patience=BRISK)), BOTS["normal"], seats=4).run(1)


@pytest.fixture(scope="module")
def sitting():
    """The server of a bot that sat through a whole match at Right."""

    async def sit(player):
        for turn in match():
            view = RULES.view(turn.state, RIGHT)
            await player.observe(view, seen_by(turn.events, RIGHT))
            if turn.state.turn == RIGHT:
                await player.choose(view, RULES.legal_actions(turn.state, RIGHT))
        await player.close()

    with bot_server() as server:
        asyncio.run(sit(RemotePlayer(server.url, match_id="m-1")))
    return server


def test_calls_come_in_the_order_of_the_lifecycle(sitting):
    trick = "((choose-card )?card-played ){4}trick-completed "
    deal = f"deal-started (choose-cut )?(choose-negotiation-action )+({trick}){{8}}deal-ended "
    assert re.fullmatch(f"sessions ({deal})+match-ended DELETE", " ".join(name for name, _ in sitting.heard))
    assert sitting.heard[0][1] == {"position": "Right", "matchId": "m-1"}
    assert sitting.paths[:3] == [
        f"/api/sessions{end}" for end in ("", "/Right/notify/deal-started", "/Right/choose-cut")
    ]


def test_each_call_has_the_contract_s_fields(sitting):
    assert {(name, " ".join(sorted(body))) for name, body in sitting.heard[1:-1]} == {
        ("deal-started", "matchState"),
        ("choose-cut", "deckSize matchState"),
        ("choose-negotiation-action", "hand matchState negotiationState validActions"),
        ("choose-card", "hand handState matchState validPlays"),
        ("card-played", "card handState matchState player"),
        ("trick-completed", "completedTrick handState matchState winner"),
        ("deal-ended", "handState matchState result"),
        ("match-ended", "matchState"),
    }


def test_after_a_trick_the_current_trick_is_the_next_one_and_after_the_eighth_there_is_none(sitting):
    first, *_, eighth = sitting.bodies("trick-completed")[:8]
    upcoming = {"leader": first["winner"], "trickNumber": 2, "playedCards": [], "isComplete": False}
    assert first["handState"]["currentTrick"] == upcoming
    assert first["handState"]["completedTricks"] == [first["completedTrick"]]
    assert (eighth["handState"]["currentTrick"], eighth["completedTrick"]["trickNumber"]) == (None, 8)


def test_the_score_and_the_dealer_change_at_the_deal_s_end_and_not_before(sitting):
    for number, (started, ended) in enumerate(zip(*map(sitting.bodies, ["deal-started", "deal-ended"]), strict=True)):
        assert sitting.bodies("card-played")[32 * number + 31]["matchState"] == started["matchState"]
        assert ended["matchState"]["completedDeals"] == [*started["matchState"]["completedDeals"], ended["result"]]
        assert ended["matchState"]["currentDealer"] == wire.POSITIONS[(number + 1) % 4]
    final = sitting.bodies("match-ended")[0]["matchState"]
    assert (final["isComplete"], final["winner"]) == (True, wire.TEAMS[match()[-1].state.sheet.winner])


def test_the_negotiation_state_sums_up_its_actions():
    state = wire.negotiation_state(
        Deal(3, calls("announce hearts, announce no-trumps, accept, double hearts, redouble hearts, accept"))
    )
    assert state.pop("actions")[3] == {"type": "Double", "player": "Right", "targetMode": "ColourHearts"}
    assert state == {
        "dealer": "Right",
        "currentPlayer": "Top",
        "currentBid": "NoTrumps",
        "currentBidder": "Left",
        "consecutiveAccepts": 1,
        "hasDoubleOccurred": True,
        "doubledModes": {"ColourHearts": 3},
        "redoubledModes": ["ColourHearts"],
        "teamColourAnnouncements": {"Team1": "ColourHearts"},
    }


@pytest.mark.parametrize("ending", ["", "/", "/api", "/api/"])
def test_a_base_may_end_in_api_or_a_slash(ending):
    with bot_server() as server:
        assert str(decide(server.url + ending, Phase.CUT, key="k")) == "cut 16 top"
    assert (server.paths[0], server.keys) == ("/api/sessions", {"Bearer k"})


@pytest.mark.parametrize(
    ("phase", "name", "reply", "complaint"),
    [
        (Phase.CUT, "choose-cut", Reply({"position": 27, "fromTop": True}), "27.*from 6 to 26"),
        (Phase.CUT, "choose-cut", Reply({"position": 16, "fromTop": 1}), "boolean fromTop"),
        (Phase.NEGOTIATION, "choose-negotiation-action", Reply({"type": "Accept"}), "Accept.*valid answers.*AllTrumps"),
        (Phase.PLAY, "choose-card", Reply({"rank": "Two", "suit": "Clubs"}), "Two.*valid answers"),
        (Phase.PLAY, "choose-card", Reply(b"\x1b[2J\xff"), r"\\x1b\[2J"),
        (Phase.PLAY, "choose-card", Reply(b"[" * 9000), "valid answers"),
        (Phase.PLAY, "choose-card", Reply(b" " * (MAX_REPLY_BYTES + 1)), "more than 16384 bytes"),
        (Phase.PLAY, "choose-card", Reply(status=404), "answered 404"),
        (Phase.PLAY, "choose-card", Reply(status=307, headers={"Location": "/elsewhere"}), "answered 307"),
    ],
)
def test_a_wrong_answer_is_named_and_not_retried_and_the_session_is_deleted(phase, name, reply, complaint):
    with bot_server(on(name, reply)) as server, pytest.raises(PlayerError, match=complaint):
        decide(server.url, phase)
    assert [heard for heard, _ in server.heard] == ["sessions", name, "DELETE"]


@pytest.mark.parametrize(
    ("reply", "complaint"),
    [(Reply(status=500), "answered 500"), (SILENCE, "within 0.3 s"), (TRICKLE, "within 0.3 s")],
)
def test_an_outage_is_retried_a_bounded_number_of_times(reply, complaint):
    with bot_server(on("choose-card", reply)) as server, pytest.raises(PlayerError, match=complaint):
        decide(server.url, Phase.PLAY, patience=Patience(decision=0.3, attempts=2, backoff=0))
    assert (len(server.bodies("choose-card")), len(server.bodies("DELETE"))) == (2, 1)


def test_an_overloaded_server_that_recovers_costs_no_error():
    replies = [Reply(status=503), Reply(status=500)]
    with bot_server(lambda name, body: replies.pop() if name == "choose-cut" and replies else None) as server:
        assert str(decide(server.url, Phase.CUT)) == "cut 16 top"


@pytest.mark.parametrize("name", [None, 7, "", ".."])
def test_a_session_needs_a_usable_name(name):
    with bot_server(on("sessions", Reply({"sessionId": name}, 201))) as server:
        with pytest.raises(PlayerError, match="sessionId"):
            decide(server.url, Phase.CUT)
        assert server.paths == ["/api/sessions"]


def test_a_session_s_name_stays_one_segment_of_the_path():
    with bot_server(on("sessions", Reply({"sessionId": "../a?b"}, 201))) as server:
        decide(server.url, Phase.CUT)
    assert server.paths[1] == "/api/sessions/..%2Fa%3Fb/choose-cut"


def test_the_arena_finishes_a_match_with_a_liar_and_counts_each_lie():
    with bot_server(on("choose-card", Reply({"rank": "Two", "suit": "Clubs"}))) as server:
        report = arena(server)
    assert report.a.errors == len(server.bodies("choose-card")) > 0
    assert (report.outcomes["unfinished"], len(server.bodies("DELETE"))) == (0, 2)


def test_a_server_that_keeps_failing_is_given_up():
    with bot_server(lambda name, body: None if name in ("sessions", "DELETE") else Reply(status=500)) as server:
        report = arena(server)
    seats, kinds, failures, attempts = 2, 2, 3, 3
    assert len(server.heard) == seats * (kinds * failures * attempts + 2)
    assert report.outcomes["unfinished"] == 0
