from random import Random

import numpy as np
import pytest

from games.engine.cards import Card
from games.engine.search.choosing import natural_values
from games.engine.thrift import Waste, waste_in
from games.engine.tricks import cards_offered
from games.euchre.cardplay import count_of
from games.giretra import cardplay as giretra
from games.registry import game_type
from tests.benchmarks.waste import GAMES, wastes
from tests.games.textbook import LESSONS, Euchre, Giretra, cards

every_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=str)


@every_lesson
@pytest.mark.parametrize("level", ["normal", "hard"])
def test_a_bot_plays_by_the_book(level, lesson):
    bot = game_type(type(lesson).__name__.lower()).bots[level]
    assert bot(*lesson.question, Random(0)).card in cards(lesson.right)


@every_lesson
def test_the_solver_finds_nothing_better_than_the_book(lesson):
    scores, right = lesson.solved(lesson.samples), cards(lesson.right)
    assert set(right) < set(scores)
    assert max(scores[card] for card in right) >= max(scores.values()) - lesson.noise


@pytest.mark.parametrize("game", GAMES)
def test_hard_is_seldom_wasteful_and_random_play_often(game):
    assert wastes(game, "hard", 40, seed=0)[0].total() <= 1
    assert wastes(game, "random", 200, seed=0)[0].total() >= 10


@pytest.mark.parametrize(
    ("played", "hand", "card", "waste"),
    [
        ("AH", "9H 7H 10H 7S 8S 7D 8D 7C", "9H", (Waste.HIGH_LOSER, "7H")),
        ("AH 8H", "9H 7H 10H 7S 8S 7D 8D 7C", "10H", None),
        ("AH 8H QH", "9H 7H 10H 7S 8S 7D 8D 7C", "10H", (Waste.POINTS_THROWN, "7H")),
        ("AH 8H QH", "10D 8D 9D QD KD 9C QC KC", "10D", (Waste.POINTS_THROWN, "8D")),
        ("AH 8H", "7S 8S 8D 9D QD KD 9C QC", "7S", (Waste.PARTNER_RUFFED, "8D")),
        ("7H 8H QH", "7S 8S 8D 9D QD KD 9C QC", "7S", None),
    ],
)
def test_each_waste_is_named_with_its_alternative(played, hand, card, waste):
    view, legal = Giretra("", played, hand, "").question
    found = waste_in(giretra.count_of(view), Card.parse(card), cards_offered(legal))
    assert (found and (found[0], str(found[1]))) == waste


@pytest.mark.parametrize(("gain", "choice"), [(0, "9S"), (0.5, "9S"), (5, "KS")])
def test_a_play_that_looks_wasteful_is_made_only_for_a_clear_gain(gain, choice):
    view, _ = Euchre("", "AS", "KS 9S 9D 10D QD", "").question
    offered, luck = cards("KS 9S"), np.random.default_rng(0).uniform(20, 80, (100, 1))
    values = natural_values(luck + np.array([gain, 0]), offered, count_of(view), by_rule=offered[1])
    assert str(offered[values.index(max(values))]) == choice
