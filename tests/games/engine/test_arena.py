from dataclasses import dataclass

import pytest

from games.engine.arena import QUOTED_ERRORS, Arena, Outsider, wilson_interval
from games.engine.bots import PlayerError, random_bot
from games.engine.events import PrivateEvent
from games.engine.rules import Result, each_alone, ranks_by


@dataclass(frozen=True)
class Dealt(PrivateEvent):
    card: int


class HighCard:
    """Each seat is dealt a number and shows it or folds. The highest number shown wins."""

    teams = staticmethod(each_alone)

    def start(self, seats, options, chance):
        cards = chance.shuffled(range(1, 50))[:seats]
        return (cards, ()), [Dealt(seat, card) for seat, card in enumerate(cards)]

    def to_act(self, state):
        cards, shown = state
        return (len(shown),) if len(shown) < len(cards) else ()

    def legal_actions(self, state, seat):
        return ["show", "fold"]

    def apply(self, state, seat, action, chance):
        cards, shown = state
        return (cards, (*shown, cards[seat] if action == "show" else 0)), []

    def view(self, state, seat):
        return state[0][seat]

    def result(self, state):
        return Result(ranks_by([-card for card in state[1]]), state[1])


def show(view, legal, rng):
    return "show"


def fold(view, legal, rng):
    return "fold"


class Recorder:
    def __init__(self, log, answer):
        self.log, self.answer = log, answer

    async def observe(self, view, events):
        self.log.extend(events)

    async def choose(self, view, legal):
        if isinstance(self.answer, Exception):
            raise self.answer
        return self.answer

    async def close(self):
        self.log.append("closed")


@pytest.mark.parametrize("seats", [2, 3, 5])
def test_equal_bots_score_exactly_par_because_they_get_the_same_deals(seats):
    report = Arena(HighCard(), show, show, seats).run(seats * 7)
    assert report.win_rate == report.par == 1 / seats


@pytest.mark.parametrize(("a", "b", "outcome"), [(show, fold, "wins"), (fold, show, "losses"), (fold, fold, "draws")])
def test_outcomes_are_counted_for_the_first_entrant(a, b, outcome):
    assert Arena(HighCard(), a, b, 2).run(6).outcomes == {outcome: 6}


def test_a_game_past_the_cap_on_moves_is_unfinished():
    assert Arena(HighCard(), show, fold, 3, max_moves=2).run(2).outcomes == {"unfinished": 2}


def test_the_seed_decides_the_games():
    wins = [Arena(HighCard(), random_bot, show, 2, seed=seed).run(200).outcomes["wins"] for seed in (1, 1, 2)]
    assert wins[0] == wins[1] != wins[2]


def test_an_outsider_hears_only_its_own_secrets_and_is_closed_after_each_game():
    log = []
    report = Arena(HighCard(), Outsider(lambda: Recorder(log, "show")), fold, 2).run(2)
    assert [getattr(entry, "seat", entry) for entry in log] == [0, "closed", 1, "closed"]
    assert (report.win_rate, report.a.errors, len(report.a.seconds)) == (1, 0, 2)


@pytest.mark.parametrize(
    ("answer", "quote"),
    [(PlayerError("timed out"), "timed out"), ("cheat", "chose cheat, but the legal moves were: show, fold")],
)
def test_errors_are_counted_and_quoted_and_the_games_go_on(answer, quote):
    summary = Arena(HighCard(), show, Outsider(lambda: Recorder([], answer)), 2).run(30).summary()
    assert (summary["games"], summary["errors"], summary["a"]["errors"]) == (30, 30, 0)
    assert summary["b"]["firstErrors"][0] == f"game 1, seat 1: {quote}"
    assert len(summary["b"]["firstErrors"]) == QUOTED_ERRORS


@pytest.mark.parametrize(("wins", "games", "bounds"), [(50, 100, (0.4038, 0.5962)), (0, 20, (0, 0.1611))])
def test_the_interval_is_wilsons(wins, games, bounds):
    assert wilson_interval(wins, games) == pytest.approx(bounds, abs=1e-4)
