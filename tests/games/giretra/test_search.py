from dataclasses import replace
from random import Random

import pytest

from games.engine.bots import Search
from games.engine.cards import Card
from games.engine.search.playing import POINT
from games.giretra.actions import Announce
from games.giretra.bot import normal
from games.giretra.modes import Mode
from games.giretra.negotiation import Contract, Multiplier
from games.giretra.outlook import payoffs
from games.giretra.rules import RULES
from games.giretra.scoring import Sheet
from tests.games.specimens import play

HARD = Search("games.giretra.search")
HEARTS = Contract(Mode.HEARTS, Multiplier.NORMAL, team=0)


def decisions(moves):
    for turn in play(RULES, 4, {}, 5, normal, moves):
        (seat,) = RULES.to_act(turn.state)
        yield RULES.view(turn.state, seat), RULES.legal_actions(turn.state, seat)


@pytest.mark.parametrize(("hand", "mode"), [("AC AD AH AS 10S", Mode.NO_TRUMPS), ("JC JD JH JS 9S", Mode.ALL_TRUMPS)])
def test_it_announces_the_mode_that_its_cards_command(hand, mode):
    _cut, (view, legal) = decisions(1)
    view = replace(view, hand=tuple(map(Card.parse, hand.split())))
    assert HARD(view, legal, Random(0)) == Announce(mode)


def test_a_colour_sweep_is_worth_the_match_and_every_point_with_a_trick_lost_is_not():
    payoff = payoffs(Sheet(), HEARTS, team=0)
    assert (payoff[0], payoff[POINT * 162 + 8]) == (0, 100)
    assert (
        0 < payoff[1] == payoff[POINT * 80] < payoff[POINT * 81] < payoff[POINT * 82] == payoff[POINT * 162 + 7] < 100
    )


def test_a_deal_that_reaches_the_target_is_worth_the_match():
    sheet = Sheet(totals=(240, 160), target=250)
    assert (payoffs(sheet, HEARTS, team=0)[POINT * 82], payoffs(sheet, HEARTS, team=1)[POINT * 80]) == (100, 0)


@pytest.mark.parametrize("sheet", [Sheet(), Sheet(totals=(10**400, -(10**400)), target=-5)])
def test_every_decision_gets_a_chance_for_each_action_whatever_the_sheet_says(sheet):
    for view, legal in decisions(38):
        values = HARD.weigh(replace(view, sheet=sheet), legal, Random(0))
        assert len(values) == len(legal)
        assert all(0 <= value <= 100 for value in values)
