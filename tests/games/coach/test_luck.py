from random import Random

import pytest

from games.coach.luck import Luck, standing
from games.coach.tutor import tutor_of
from games.registry import game_type
from tests.games.specimens import play


def test_a_standing_is_the_share_of_hands_that_are_worse():
    deck = tuple(range(100))
    assert [round(standing([card], deck, sum), -1) for card in (0, 50, 99)] == [0, 50, 100]


@pytest.mark.parametrize(
    ("game", "games", "moves"), [("sobesobe", 12, 150), ("euchre", 12, 150), ("giretra", 20, 120), ("uno", 150, 0)]
)
def test_fair_shuffles_come_out_at_the_average(game, games, moves):
    kind, standings = game_type(game), []
    for seed in range(games):
        turns = list(play(kind.rules, 4, {}, seed, kind.bots["normal"], moves))
        for seat in range(4):
            standings += tutor_of(kind).hands_dealt(kind.rules.view(turn.state, seat) for turn in turns)
    assert len(standings) > 200
    assert Luck(standings).mean == pytest.approx(50, abs=4)


def test_the_fair_range_holds_nineteen_games_in_twenty():
    rng = Random(0)
    games = [Luck([rng.uniform(0, 100) for _ in range(10)]) for _ in range(2000)]
    low, high = games[0].fair_range
    assert sum(low <= luck.mean <= high for luck in games) / len(games) == pytest.approx(0.95, abs=0.02)
    assert [Luck([each] * 10).leaning for each in (20, 55, 80)] == [-1, 0, 1]
