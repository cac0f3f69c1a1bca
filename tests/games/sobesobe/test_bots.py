from random import Random

import pytest

from games.sobesobe.bot import BOTS
from games.sobesobe.rules import RULES
from tests.games.sobesobe.positions import Position
from tests.games.specimens import play


def wins(level, others, seats, games, ruleset="standard"):
    """How often one bot wins at a table of others. It takes each seat in turn."""

    def won(seed):
        def bot(view, legal, rng):
            return BOTS[level if view.seat == seed % seats else others](view, legal, rng)

        *_, last = play(RULES, seats, {"ruleset": ruleset}, seed, bot, 5000)
        return RULES.result(last.state).winners == (seed % seats,)

    return sum(map(won, range(games)))


def choice(position, seat):
    return str(BOTS["normal"](position.view(seat), RULES.legal_actions(position.state, seat), Random(0)))


@pytest.mark.parametrize(("level", "below"), [("easy", "random"), ("normal", "easy")])
def test_each_level_wins_most_games_against_the_one_below(level, below):
    assert wins(level, below, seats=2, games=100) >= 60


@pytest.mark.parametrize(("hand", "decision"), [("2D 4C", "out"), ("KS 4C", "in")])
def test_normal_sits_out_with_nothing_at_a_full_table(hand, decision):
    assert choice(Position(5).move(4, "trump S").hold("", hand, "", "", ""), 1) == decision


def test_normal_plays_anything_when_a_rival_is_one_trick_from_home():
    position = Position(5, points=(1, 9, 9, 9, 9)).move(4, "trump S").hold("", "2D 4C", "", "", "")
    assert choice(position, 1) == "in"


def test_normal_keeps_trumps_and_aces():
    position = Position.with_hands("2S AD 3C KH 4S", "2D 3D 4D 5D 6D", exchanged=False)
    assert choice(position, 0) == "exchange KH 3C"


@pytest.mark.parametrize(("led", "card"), [("JD", "QD"), ("KC", "2S"), ("AH", "3H")])
def test_normal_wins_a_trick_cheaply_or_throws_its_lowest(led, card):
    assert choice(Position.with_hands("AD QD 2S KH 3H", "JD KC AH 2C 3C").play(led), 0) == f"play {card}"
