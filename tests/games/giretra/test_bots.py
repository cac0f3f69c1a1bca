from dataclasses import replace
from random import Random

import pytest

from games.engine.arena import Arena
from games.giretra.actions import parse
from games.giretra.bot import BOTS
from games.giretra.modes import Mode
from games.giretra.negotiation import Contract, Multiplier
from games.giretra.rules import RULES
from games.giretra.state import Deal, Phase, State
from tests.games.giretra.deals import calls, cards, plays


def holding(hand, phase, deal):
    state = State(phase, deal, ())
    return replace(state, hands=tuple(cards(hand) if seat == state.turn else () for seat in range(4)))


def choice(level, state, legal=None):
    return str(BOTS[level](RULES.view(state, state.turn), legal or RULES.legal_actions(state, state.turn), Random(0)))


@pytest.mark.parametrize(
    ("hand", "said", "expected"),
    [
        ("JH 9H AH 7C 8D", "", "announce hearts"),
        ("AH AS AD 10D 7C", "announce hearts", "announce no-trumps"),
        ("JH JS JD 9D 7C", "announce no-trumps", "announce all-trumps"),
        ("JH 9H AH QH 7S", "announce hearts", "double hearts"),
        ("7H 8S QD KD 7C", "announce spades", "accept"),
    ],
)
def test_normal_bids_what_its_hand_is_good_for(hand, said, expected):
    assert choice("normal", holding(hand, Phase.NEGOTIATION, Deal(3, calls(said)))) == expected


@pytest.mark.parametrize(
    ("trick", "hand", "expected"),
    [
        ("", "JS 7S AH", "play JS"),
        ("7H AH 8H", "10H 9H", "play 10H"),
        ("AH 7H 8H", "10H 9H", "play 9H"),
        ("AH 7H 8H", "JS 7S", "play 7S"),
    ],
)
def test_normal_draws_trumps_feeds_its_partner_and_wastes_nothing(trick, hand, expected):
    deal = Deal(3, contract=Contract(Mode.SPADES, Multiplier.NORMAL, 0), trick=plays(trick))
    assert choice("normal", holding(hand, Phase.PLAY, deal)) == expected


@pytest.mark.parametrize("level", BOTS)
def test_a_bot_keeps_to_an_offer_that_our_rules_would_not_make(level):
    state = holding("JH 9H AH 7C 8D", Phase.NEGOTIATION, Deal(3, calls("announce spades")))
    offer = ["redouble no-trumps", "double clubs"]
    assert choice(level, state, [parse(words) for words in offer]) in offer


@pytest.mark.parametrize(("better", "worse"), [("easy", "random"), ("normal", "easy")])
def test_each_level_beats_the_one_below(better, worse):
    low, _ = Arena(RULES, BOTS[better], BOTS[worse], seats=4).run(40).interval
    assert low > 0.5
