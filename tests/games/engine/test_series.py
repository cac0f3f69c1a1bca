"""In a series, tables with one key get the same cards in the same seats, however the play goes."""

from datetime import UTC, datetime
from random import Random

import pytest

from games.engine.judging import Proposal, judge, open_log
from games.engine.match import Kind, Setup, replay
from games.engine.rules import turn_actions
from games.engine.series import deal_scores
from games.registry import game_type

NOW, DEALS = datetime(2026, 1, 1, tzinfo=UTC), 3


def hands_in(game, state):
    """What each seat has been dealt, once that can be told."""
    if game == "sobesobe":
        return state.round.packets
    return state.hands, getattr(state, "stock", None)


def play(game, key, seed):
    """The steps of a series. Random play would seldom end a hand of UNO."""
    kind, rng = game_type(game), Random(seed)
    setup = Setup(kind.rules, {"series": str(DEALS)}, ("",) * 4, NOW, deck_key=key)
    steps = [open_log(setup)]
    while not (match := steps[-1].match).is_over:
        seat, bot = match.to_act[0], kind.bots["easy" if game == "uno" and rng.random() < 0.8 else "random"]
        action = bot(match.view(seat), turn_actions(kind.rules, match.state, seat), rng)
        steps.append(judge(match, Proposal(Kind.PLAY, seat, str(action)), NOW))
    return steps


def deals_of(game, steps):
    firsts = {}
    for step in steps[:-1]:
        firsts.setdefault(len(deal_scores(step.match.setup.rules, step.match.state)), hands_in(game, step.match.state))
    return firsts


@pytest.mark.parametrize("game", ["sobesobe", "uno", "euchre", "giretra"])
def test_one_key_deals_the_same_whatever_is_played_and_another_does_not(game):
    first, second, other = play(game, "a", 1), play(game, "a", 2), play(game, "b", 1)

    assert [step.entry.action for step in first] != [step.entry.action for step in second]
    assert deals_of(game, first) == deals_of(game, second)
    assert len({*deals_of(game, first).values(), *deals_of(game, other).values()}) == 2 * DEALS
    last = first[-1].match
    assert len(deal_scores(last.setup.rules, last.state)) == DEALS
    match = None
    for step in first:
        match = replay(last.setup, match, step.entry)
    assert match.state == last.state


def test_in_sobesobe_a_seat_draws_only_from_its_own_packet():
    for step in play("sobesobe", "a", 3):
        round_ = step.match.state.round
        assert all(set(hand) <= set(packet) for hand, packet in zip(round_.hands, round_.packets, strict=True))
