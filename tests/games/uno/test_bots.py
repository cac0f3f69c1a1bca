from dataclasses import replace
from random import Random

import numpy as np
import pytest

from games.engine.chance import FreshChance
from games.uno import playout, search
from games.uno.actions import Accept, Challenge, Draw, Play
from games.uno.bot import BOTS
from games.uno.deck import COLORS, Color, Value
from games.uno.house import HouseRules
from games.uno.misses import Miss
from games.uno.rules import RULES
from games.uno.state import Suspect
from tests.games.uno.positions import play_of, position


def choice(level, state, seed=0):
    return BOTS[level](RULES.view(state, 0), RULES.legal_actions(state, 0), Random(seed))


def chances(state):
    legal = RULES.legal_actions(state, 0)
    return dict(zip(legal, search.weigh(RULES.view(state, 0), legal, Random(0)), strict=True))


def test_easy_plays_any_playable_card_and_never_draws_by_choice():
    state = position("red 1, blue 5, wild wild, green 2", "blue 1")
    assert {choice("easy", state, seed) for seed in range(100)} == set(RULES.legal_actions(state, 0)) - {Draw()}


def test_normal_saves_its_wilds_and_keeps_to_its_longest_colour():
    state = position("red 1, blue 5, blue 7, wild wild", "blue 1, blue 2, blue 3")
    assert choice("normal", state) == play_of(state, "blue 5")


def test_normal_stops_a_player_who_is_about_to_go_out():
    state = position("wild wild_draw_four, blue 5, blue 7", "blue 1")
    assert choice("normal", state) == play_of(state, "wild wild_draw_four", "blue")


@pytest.mark.parametrize("level", ["easy", "normal", "hard"])
def test_a_bot_goes_out_when_it_can(level):
    state = position("wild wild", "blue 1, blue 2, blue 3, blue 4, blue 6, blue 7")
    assert isinstance(choice(level, state), Play)


def test_hard_sees_a_sure_win_through_a_chain_of_skips():
    state = position("red 1, blue skip, red skip", "green 1", top="blue 1")
    values = chances(state)
    assert values[play_of(state, "blue skip")] == 100 > values[play_of(state, "red 1")] > 0


def test_hard_names_the_colour_that_its_opponent_could_not_follow():
    state = position("wild wild, green 2, blue 2", "yellow 1")
    for lacking in (Color.GREEN, Color.BLUE):
        known = replace(state, misses=((), (Miss(lacking, Value.NINE, 1),)))
        assert choice("hard", known) == play_of(state, "wild wild", lacking)


def masks(hand):
    numbers = [search.number(card) for card in hand]
    return [sum(1 << number for number in set(numbers) if numbers.count(number) >= times) for times in (1, 2)]


def rule_of_thumb(state):
    """The playouts' own choice, made among the moves that the plain rules allow."""
    legal = RULES.legal_actions(state, state.current)
    plays = {search.as_move(action): action for action in legal if isinstance(action, Play)}
    options = sum({1 << card for card, _ in plays})
    in_danger = len(state.hands[state.next_seat]) <= 2
    return plays[playout.choose(options, *masks(state.hands[state.current]), in_danger)] if plays else Draw()


@pytest.mark.parametrize("seats", [2, 3, 4])
def test_a_playout_ends_as_the_plain_rules_do(seats):
    compared = 0
    for seed in range(40):
        chance = FreshChance(Random(seed))
        state, _ = RULES.start(seats, {}, chance)
        hands, piles = np.array([masks(hand) for hand in state.hands]), np.zeros((2, 108), np.int64)
        piles[0, : len(state.draw_pile)], piles[1, 0] = search.numbers(state.draw_pile), search.number(state.top)
        ends = np.array([0, len(state.draw_pile), 1])
        winner = playout.play_out(hands, piles, ends, COLORS.index(state.color), playout.THINK, 0)
        while state.winner is None:
            action = rule_of_thumb(state)
            # In a playout, all but seat 0 draw from the bottom of the pile.
            step = -1 if (state.current if action == Draw() else state.next_seat) else 1
            state, _ = RULES.apply(replace(state, draw_pile=state.draw_pile[::step]), state.current, action, chance)
            state = replace(state, draw_pile=state.draw_pile[::step])
        if len(chance.draws) == 1:
            assert (winner, hands[winner].tolist()) == (state.winner, [0, 0])
            assert piles[1, : ends[2]].tolist() == search.numbers(state.discards[:-1]).tolist()
            compared += 1
    assert compared > 30


def house(**options):
    return {"house": HouseRules.of(options)}


@pytest.mark.parametrize("level", ["normal", "hard"])
@pytest.mark.parametrize("clockwise", [True, False])
def test_a_bot_swaps_for_the_smallest_hand(level, clockwise):
    hands = "red 7, red 1, blue 1, green 2, yellow 3", "blue 2, blue 3, blue 4, blue 6, blue 8", "green 1"
    assert choice(level, position(*hands, clockwise=clockwise, **house(sevenZero=True))).swap == 2


@pytest.mark.parametrize("level", ["easy", "normal", "hard"])
def test_a_bot_passes_a_big_penalty_on(level):
    state = position("blue draw_two, red 1", "blue 1, blue 2", top="red draw_two", owed=6, **house(stacking="same"))
    assert choice(level, state) == play_of(state, "blue draw_two")


def test_hard_calls_its_last_card_and_counts_silence_as_a_loss():
    state = position("red 1, red 2", "blue 1, blue 2", **house(callUno=True))
    values, silent = chances(state), play_of(state, "red 1")
    assert choice("hard", state).calls
    assert values[replace(silent, calls=True)] > values[silent] + 5


def test_hard_accepts_a_four_from_a_small_hand_and_challenges_one_from_a_huge_hand():
    for held, answer in ((2, Accept()), (25, Challenge())):
        state = position("blue 1, blue 2", "", top="wild wild_draw_four", color="blue", **house(challenge=True))
        hands, pile = (state.hands[0], state.draw_pile[:held]), state.draw_pile[held:]
        assert (
            choice("hard", replace(state, hands=hands, draw_pile=pile, owed=4, suspect=Suspect(1, Color.RED, held)))
            == answer
        )
