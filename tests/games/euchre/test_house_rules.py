"""Each table option."""

from dataclasses import replace

import pytest

from core.refusals import Refusal
from games.engine.events import seen_by
from games.euchre import events
from games.euchre.bot import BOTS
from games.euchre.house import HouseRules
from games.euchre.rules import RULES
from games.euchre.state import Phase
from tests.games.euchre.deals import after, cards, choice, dealt, legal, played_out, step

LOW = "9C 9D 10S 10C QS"
BEST = "JH JD AH KH QH"


def table(*hands, turned="9H", **options):
    return dealt(*hands, turned=turned, house=HouseRules.of(options))


def refusal(state, text):
    with pytest.raises(Refusal) as caught:
        step(state, text)
    return caught.value.code


def marched(state):
    """Seat 0 takes all five, with its partner."""
    state = after(state, "call H")
    return played_out(after(state, legal(state)[0]))


def test_without_defending_alone_nobody_is_asked():
    state = after(table(defendAlone=False), *["pass"] * 4, "call S alone")
    assert (state.deal.phase, state.deal.turn) == (Phase.PLAY, 0)


def test_a_canadian_loner_binds_only_the_dealers_partner_and_only_in_the_first_round():
    state = table(canadianLoner=True)
    assert "call H" in legal(state)
    state = after(state, "pass")
    assert (legal(state), refusal(state, "call H")) == (["pass", "call H alone"], "MUST_GO_ALONE")
    assert "call S" in legal(after(state, *["pass"] * 4))


def test_a_farmer_gives_three_low_cards_unseen_for_the_buried_ones_and_then_bids():
    before = table(LOW, farmersHand=True)
    state, happened = step(before, "farm 10S 9C 9D")
    assert set(state.hands[0]) == {*cards("10C QS"), *before.kitty}
    assert (state.kitty, legal(state)) == (cards("9C 9D 10S"), ["pass", "call H", "call H alone"])
    assert seen_by(happened, 2) == (events.Farmed(0),)
    assert [RULES.view(state, seat).farmed for seat in (0, 2, None)] == [state.kitty, (), ()]


def test_farming_is_once_a_deal_at_the_first_turn_with_three_held_nines_and_tens():
    state = table(LOW, "9S 10D 10H", farmersHand=True)
    assert refusal(state, "farm 9C 9D QS") == refusal(state, "farm 9C 9D") == "NOT_A_FARMERS_HAND"
    assert refusal(state, "farm 9C 9D 9S") == "CARD_NOT_IN_HAND"
    assert refusal(state, "farm 9C 9C 9D") == "INVALID_ACTION"
    assert refusal(after(state, "farm 9C 9D 10S", "pass"), "farm 9S 10D 10H") == "CANNOT_FARM"
    assert refusal(after(state, *["pass"] * 4), "farm 9C 9D 10S") == "CANNOT_FARM"
    assert refusal(table(LOW), "farm 9C 9D 10S") == "CANNOT_FARM"


@pytest.mark.parametrize(("game_to", "is_over"), [("5", True), ("7", False)])
def test_a_game_ends_at_the_chosen_points(game_to, is_over):
    state = marched(replace(table(BEST, gameTo=game_to), scores=(3, 0)))
    assert (state.scores, not RULES.to_act(state)) == ((5, 0), is_over)


def test_where_deals_are_counted_a_pass_out_is_dealt_again_by_the_same_dealer_and_points_end_nothing():
    assert after(table(deals="4"), *["pass"] * 8).deal.dealer == 3
    assert RULES.to_act(marched(replace(table(BEST, deals="4"), scores=(9, 0))))


@pytest.mark.parametrize(("theirs", "winners"), [(1, (0, 2)), (2, ()), (3, (1, 3))])
def test_a_game_of_four_played_deals_goes_to_the_side_ahead_or_is_drawn(theirs, winners):
    start = table(BEST, deals="4")
    sheet = marched(start).sheet * 3 + after(start, *["pass"] * 8).sheet
    state = marched(replace(start, sheet=sheet, scores=(0, theirs)))
    assert (RULES.to_act(state), RULES.result(state).winners) == ((), winners)


@pytest.mark.parametrize("level", ["easy", "normal", "hard"])
def test_a_bot_farms_a_poor_hand_and_as_a_canadian_loner_calls_only_a_great_one(level):
    assert choice(BOTS[level], table(LOW, farmersHand=True)).startswith("farm")
    assert choice(BOTS[level], after(table("", BEST, canadianLoner=True), "pass")) == "call H alone"
    assert choice(BOTS[level], after(table("", LOW, canadianLoner=True), "pass")) == "pass"
