from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from core.refusals import Refusal
from games.engine.chance import FreshChance, RecordedChance
from games.engine.events import seen_by
from games.uno import events
from games.uno.actions import Draw, Pass, Play
from games.uno.bot import BOTS
from games.uno.deck import DECK, Color
from games.uno.misses import REMEMBERED
from games.uno.rules import RULES
from tests.games import specimens
from tests.games.uno.positions import face_of, move, play, play_of, position
from tests.games.uno.specimen import contents


def refusal(state, action, seat=0):
    with pytest.raises(Refusal) as caught:
        RULES.check(state, seat, action)
    return caught.value.code


def counts(state):
    return RULES.view(state, None).hand_counts


def test_the_deck_has_one_zero_and_two_of_the_rest_in_each_colour_and_eight_wilds():
    faces = Counter(map(face_of, DECK))
    assert [card.id for card in DECK] == list(range(1, 109))
    assert (faces["red 0"], faces["blue 9"], faces["green skip"], faces["yellow draw_two"]) == (1, 2, 2, 2)
    assert (faces["wild wild"], faces["wild wild_draw_four"], len(faces)) == (4, 4, 54)


@pytest.mark.parametrize("seats", [2, 10])
def test_each_gets_seven_cards_and_the_host_moves_first_clockwise(seats):
    state, _ = RULES.start(seats, {}, FreshChance(Random(1)))
    assert counts(state) == (7,) * seats
    assert (RULES.to_act(state), state.clockwise, state.turn_number) == ((0,), True, 1)


def test_the_starter_is_the_first_number_card_even_when_all_the_others_lie_above_it():
    order = sorted(DECK, key=lambda card: not card.is_number)
    order = order[:70] + order[76:] + order[70:76]
    state, _ = RULES.start(10, {}, RecordedChance([[str(card.id) for card in order]]))
    assert (state.top, state.color, len(state.draw_pile)) == (order[102], order[102].color, 37)


@pytest.mark.parametrize("face", ["red 9", "blue 5", "red skip"])
def test_a_card_follows_by_colour_or_by_value(face):
    state, _ = play(position(f"{face}, green 1", "blue 1"), face)
    assert (face_of(state.top), state.color) == (face, face.split()[0])


def test_a_card_that_matches_nothing_is_refused():
    state = position("blue 9", "blue 1")
    assert refusal(state, play_of(state, "blue 9")) == "CARD_DOES_NOT_MATCH"


def test_nobody_plays_out_of_turn_or_a_card_of_another():
    state = position("red 1", "red 2")
    assert refusal(state, Play(state.hands[1][0]), seat=1) == "NOT_YOUR_TURN"
    assert refusal(state, Play(state.hands[1][0])) == "CARD_NOT_IN_HAND"


def test_a_wild_and_its_colour_are_one_move():
    state = position("wild wild, red 1", "blue 1, green 1")
    assert refusal(state, play_of(state, "wild wild")) == "COLOR_REQUIRED"
    assert refusal(state, play_of(state, "red 1", "blue")) == "COLOR_NOT_ALLOWED"
    state, _ = play(state, "wild wild", "green")
    assert RULES.legal_actions(state, 1) == (play_of(state, "green 1"), Draw())


def test_draw_four_is_barred_by_the_active_colour_but_not_by_the_same_value():
    state = position("wild wild_draw_four, blue 5", "blue 1", top="wild wild", color="blue")
    assert refusal(state, play_of(state, "wild wild_draw_four", "red")) == "HOLDS_ACTIVE_COLOR"
    state, _ = play(position("wild wild_draw_four, blue 5", "blue 1", "blue 2"), "wild wild_draw_four", "blue")
    assert (counts(state), state.current, state.color) == ((1, 5, 1), 2, Color.BLUE)


def test_draw_two_cannot_be_stacked():
    state, _ = play(position("red draw_two, red 1", "blue draw_two", "blue 2"), "red draw_two")
    assert (counts(state), state.current) == ((1, 3, 1), 2)


@pytest.mark.parametrize(
    ("face", "seats", "next_seat", "clockwise"),
    [("red skip", 4, 2, True), ("red skip", 2, 0, True), ("red reverse", 4, 3, False), ("red reverse", 2, 0, False)],
)
def test_skip_and_reverse(face, seats, next_seat, clockwise):
    state, _ = play(position(f"{face}, red 1", *["blue 1", "blue 2", "blue 3"][: seats - 1]), face)
    assert (state.current, state.clockwise, state.turn_number) == (next_seat, clockwise, 2)


def test_the_winners_last_card_still_makes_the_next_player_draw():
    state, happened = play(position("red draw_two", "blue 1", "blue 2, blue 3", "blue 4, blue 6"), "red draw_two")
    assert (RULES.to_act(state), happened[-1]) == ((), events.GameWon(0))
    assert (RULES.result(state).ranks, RULES.result(state).scores) == ((1, 4, 2, 2), (0, 3, 2, 2))
    assert refusal(state, Draw(), seat=state.current) == "GAME_OVER"


def test_uno_is_called_for_a_player_at_one_card():
    assert events.UnoCalled(0) in play(position("red 1, red 2", "blue 1"), "red 1")[1]
    assert events.UnoCalled(0) not in play(position("red 1, red 2, red 3", "blue 1"), "red 1")[1]


def test_drawing_a_card_that_cannot_be_played_ends_the_turn():
    state, _ = move(position("red 1", "blue 1", pile="green 9"), Draw())
    assert (counts(state), state.current) == ((2, 1), 1)


def test_after_drawing_a_playable_card_one_plays_it_or_passes():
    state = position("red 1", "blue 1", pile="green 5, green 6")
    assert refusal(state, Pass()) == "MUST_PLAY_OR_DRAW"
    state, _ = move(state, Draw())
    assert RULES.legal_actions(state, 0) == (play_of(state, "green 5"), Pass())
    assert refusal(state, play_of(state, "red 1")) == "ONLY_DRAWN_CARD"
    assert refusal(state, Draw()) == "ALREADY_DRAWN"
    assert RULES.to_act(move(state, Pass())[0]) == (1,)


def test_only_the_drawer_sees_a_drawn_card():
    state, happened = move(position("red 1", "blue 1", pile="green 5"), Draw())
    assert seen_by(happened, 0)[-1] == events.CardsSeen(0, state.hands[0][-1:], penalty=False)
    assert seen_by(happened, 1) == (events.CardsDrawn(0, 1, penalty=False),)
    assert (RULES.view(state, 1).drawn, RULES.view(state, 1).has_drawn) == (None, True)


def test_the_top_card_and_the_active_colour_survive_a_reshuffle():
    before = position("red 1", "blue 1", top="wild wild", color="green", under="red 2, red 3", pile="")
    state, happened = move(before, Draw())
    assert (state.discards, state.color) == ((before.top,), Color.GREEN)
    assert happened[0] == events.PileRefilled(2)
    assert Counter(contents(state)) == Counter(contents(before))


def test_a_penalty_takes_the_last_of_the_pile_and_then_what_there_is():
    before = position("wild wild_draw_four, blue 2", "blue 1", pile="green 1")
    state, happened = play(before, "wild wild_draw_four", "blue")
    assert [face_of(card) for card in state.hands[1]] == ["blue 1", "green 1", "red 5"]
    assert events.CardsDrawn(1, 2, penalty=True) in happened


def test_with_every_card_in_a_hand_a_draw_passes_the_turn():
    before = position("red 1", "blue 1", pile="")
    state, _ = move(before, Draw())
    assert state == replace(before, current=1, turn_number=2, misses=state.misses)


def test_ten_bots_play_through_reshuffles_to_the_end():
    reshuffles = []
    for seed in range(8):
        game = list(specimens.play(RULES, 10, {}, seed, BOTS["easy"], 5000))
        assert game[-1].state.winner is not None
        assert all(sorted(contents(turn.state)) == list(DECK) for turn in game)
        reshuffles.append(sum(bool(turn.draws) for turn in game[1:]))
    assert sum(reshuffles) >= 5


@pytest.mark.parametrize("seats", [2, 5])
def test_what_is_remembered_of_a_player_who_draws_only_when_stuck_is_true(seats):
    checked = 0
    for seed in range(10):
        for turn in specimens.play(RULES, seats, {}, seed, BOTS["easy"], 300):
            for hand, misses in zip(turn.state.hands, turn.state.misses, strict=True):
                assert len(misses) <= REMEMBERED
                for miss in misses:
                    assert sum(not card.matches(miss.color, miss.value) for card in hand) >= miss.held > 0
                    checked += 1
    assert checked > 500
