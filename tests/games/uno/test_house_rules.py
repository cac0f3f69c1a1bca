"""Each table option, and the edges where two of them meet."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from random import Random

import pytest

from core.refusals import Refusal
from games.engine.chance import FreshChance
from games.engine.clock import deadline, due_turn
from games.engine.events import seen_by
from games.engine.judging import Proposal, judge
from games.engine.match import Kind, Setup, begin
from games.uno import events
from games.uno.bot import BOTS, REFLEXES
from games.uno.deck import Color
from games.uno.house import HouseRules
from games.uno.legality import SECONDS_TO_CATCH
from games.uno.rules import RULES
from games.uno.state import SheetRow
from tests.games.uno.positions import act, after, face_of, position, words

FOUR = "wild wild_draw_four"
NOON = datetime(2026, 1, 1, 12, tzinfo=UTC)


def table(*hands, top="red 5", pile=None, under="", **options):
    return position(*hands, top=top, pile=pile, under=under, house=HouseRules.of(options))


def counts(state):
    return [len(hand) for hand in state.hands]


def faces(state):
    return [", ".join(map(face_of, hand)) for hand in state.hands]


def legal(state, seat):
    return [str(action) for action in RULES.legal_actions(state, seat)]


def refusal(state, seat, text):
    with pytest.raises(Refusal) as caught:
        act(state, seat, text)
    return caught.value.code


@pytest.mark.parametrize("text", ["uno", "catch", "accept", "challenge", "play red 7 uno", "play red 7 swap 1"])
def test_a_table_without_options_refuses_their_actions_with_a_400(text):
    with pytest.raises(Refusal) as caught:
        act(table("red 7, red 2", "blue 1"), 0, text)
    assert caught.value.status == 400


# --- The call ---


def silent():
    return after(table("red 1, red 2", "red 3, blue 1, blue 2", "green 1, green 2", callUno=True), (0, "play red 1"))


def test_a_call_with_the_play_leaves_nothing_to_catch():
    state, happened = act(table("red 1, red 2", "blue 1, blue 2", callUno=True), 0, "play red 1 uno")
    assert events.UnoCalled(0) in happened
    assert refusal(state, 1, "catch") == "NOBODY_TO_CATCH"


def test_a_call_is_only_for_the_last_card_but_one():
    state = table("red 1, red 2, red 3", "blue 1", callUno=True)
    assert {refusal(state, 0, "play red 1 uno"), refusal(state, 0, "uno")} == {"NOTHING_TO_CALL"}


def test_any_other_seat_may_catch_a_silent_player_who_draws_two_and_the_turn_stays():
    state = silent()
    assert (legal(state, 0), legal(state, 1)[-1], legal(state, 2)) == (["uno"], "catch", ["catch"])
    state, happened = act(state, 2, "catch")
    assert (counts(state), RULES.to_act(state), happened[0]) == ([3, 3, 2], (1,), events.Caught(0, by=2))


def test_of_a_call_and_a_catch_the_first_wins_and_the_other_is_refused():
    assert refusal(after(silent(), (0, "uno")), 2, "catch") == "NOBODY_TO_CATCH"
    assert refusal(after(silent(), (2, "catch")), 0, "uno") == "NOTHING_TO_CALL"
    assert refusal(after(silent(), (2, "catch")), 1, "catch") == "NOBODY_TO_CATCH"


@pytest.mark.parametrize("move", ["play red 3", "draw"])
def test_a_catch_after_the_next_player_has_moved_is_too_late(move):
    assert refusal(after(silent(), (1, move)), 2, "catch") == "NOBODY_TO_CATCH"


def test_a_call_that_another_move_overtakes_still_counts():
    assert act(after(silent(), (1, "play red 3")), 0, "uno")[1] == (events.UnoCalled(0),)


# --- The challenge ---


def test_a_bluff_that_is_challenged_costs_its_owner_four_and_the_challenger_plays_on_in_the_new_colour():
    state = after(table(f"{FOUR}, red 1, blue 9", "blue 1", "green 1", challenge=True), (0, f"play {FOUR} blue"))
    assert legal(state, 1) == ["accept", "challenge"]
    state = after(state, (1, "challenge"))
    assert (counts(state), state.current, state.color, state.owed) == ([6, 1, 1], 1, Color.BLUE, 0)


@pytest.mark.parametrize(("answer", "held"), [("challenge", 7), ("accept", 5)])
def test_an_honest_four_costs_a_challenger_six_and_anyone_else_four(answer, held):
    state = table(f"{FOUR}, green 5", "blue 1", "green 1", challenge=True)
    state = after(state, (0, f"play {FOUR} blue"), (1, answer))
    assert (counts(state), state.current) == ([1, held, 1], 2)


def test_the_challenger_alone_sees_the_hand_until_their_next_move():
    state = after(table(f"{FOUR}, red 1", "blue 1, blue 2", "green 1", challenge=True), (0, f"play {FOUR} blue"))
    state, happened = act(state, 1, "challenge")
    for viewer in (0, 1, 2, None):
        is_told = any(isinstance(event, events.HandShown) for event in seen_by(happened, viewer))
        assert is_told == bool(RULES.view(state, viewer).shown) == (viewer == 1)
    assert [face_of(card) for card in RULES.view(state, 1).shown.cards] == ["red 1"]
    assert RULES.view(after(state, (1, "play blue 1")), 1).shown is None


@pytest.mark.parametrize(("kept", "expected"), [("red 1", [3, 1]), ("green 1", [1, 3])])
def test_a_challenge_with_an_empty_draw_pile_takes_what_the_discards_have(kept, expected):
    state = table(f"{FOUR}, {kept}", "blue 1", pile="", under="yellow 1", challenge=True)
    state = after(state, (0, f"play {FOUR} blue"), (1, "challenge"))
    assert (counts(state), state.draw_pile, len(state.discards), state.owed) == (expected, (), 1, 0)


def test_cards_drawn_for_a_missed_call_are_no_evidence_of_a_bluff():
    state = table(f"{FOUR}, green 1", "blue 1", pile="red 1, red 2", challenge=True, callUno=True)
    _, happened = act(after(state, (0, f"play {FOUR} blue"), (1, "catch")), 1, "challenge")
    assert happened[0] == events.Challenged(1, 0, upheld=False)


def test_a_last_wild_draw_four_wins_at_once_and_cannot_be_challenged():
    state = after(table(FOUR, "blue 1", challenge=True), (0, f"play {FOUR} red"))
    assert (state.winner, counts(state), legal(state, 1)) == (0, [0, 5], [])


# --- Stacking ---


@pytest.mark.parametrize(("stacking", "added"), [("same", {"blue draw_two"}), ("any", {"blue draw_two", FOUR})])
def test_what_may_be_added_to_a_draw_two(stacking, added):
    state = table("red draw_two, red 1", f"blue draw_two, {FOUR}, red 2", stacking=stacking)
    *plays, answer = RULES.legal_actions(after(state, (0, "play red draw_two")), 1)
    assert ({face_of(play.card) for play in plays}, str(answer)) == (added, "accept")


def test_an_added_four_comes_from_any_hand_takes_no_two_and_cannot_be_challenged():
    state = table("red draw_two, red 1", f"{FOUR}, red 2", "blue draw_two, blue 1", stacking="any", challenge=True)
    state = after(state, (0, "play red draw_two"), (1, f"play {FOUR} blue"))
    assert (state.owed, legal(state, 2)) == (6, ["accept"])
    state = after(state, (2, "accept"))
    assert (counts(state), state.current) == ([1, 1, 8], 0)


def test_a_victim_with_nothing_to_add_still_answers_and_cannot_draw_instead():
    state = after(table("red draw_two, red 1", "red 2", stacking="same"), (0, "play red draw_two"))
    assert (RULES.to_act(state), legal(state, 1)) == ((1,), ["accept"])
    assert (refusal(state, 1, "draw"), refusal(state, 1, "play red 2")) == ("PENALTY_PENDING", "CANNOT_STACK")


def test_going_out_on_a_stacked_card_wins_and_the_next_player_draws_the_total():
    state = table("red draw_two, red 1", "blue draw_two", "green draw_two", stacking="same")
    state = after(state, (0, "play red draw_two"), (1, "play blue draw_two"))
    assert (state.winner, counts(state)) == (1, [1, 0, 5])


# --- Sevens and zeros ---


def test_a_seven_swaps_hands_with_the_chosen_seat_and_a_hand_of_one_needs_no_call():
    state = table("red 7, red 1", "blue 1, blue 2", "green 1", sevenZero=True, callUno=True)
    for wrong in ("", " swap 0", " swap 3"):
        assert refusal(state, 0, f"play red 7{wrong}") == "SWAP_REQUIRED"
    state = after(state, (0, "play red 7 swap 2"))
    assert (faces(state), state.current) == (["green 1", "blue 1, blue 2", "red 1"], 1)
    assert (refusal(state, 1, "catch"), legal(state, 0), legal(state, 2)) == ("NOBODY_TO_CATCH", [], [])


@pytest.mark.parametrize(
    ("clockwise", "hands"), [(True, ["green 1", "red 1", "blue 1"]), (False, ["blue 1", "green 1", "red 1"])]
)
def test_a_zero_passes_every_hand_on_in_the_direction_of_play(clockwise, hands):
    state = replace(table("red 0, red 1", "blue 1", "green 1", sevenZero=True), clockwise=clockwise)
    assert faces(after(state, (0, "play red 0"))) == hands


@pytest.mark.parametrize("last", ["red 7", "red 0"])
def test_going_out_on_a_seven_or_a_zero_wins_and_moves_no_hand(last):
    state = after(table(last, "blue 1", "green 1", sevenZero=True), (0, f"play {last}"))
    assert (state.winner, faces(state)) == (0, ["", "blue 1", "green 1"])


# --- Jumping in ---


def test_only_the_twin_jumps_in_and_play_goes_on_from_there():
    state = table("blue 1", "blue 2", "red 5, blue 5, red 6", "green 1", jumpIn=True)
    assert legal(state, 2) == [words(state, 2, "play red 5")]
    assert refusal(state, 2, "play blue 5") == refusal(state, 2, "draw") == "NOT_YOUR_TURN"
    state, happened = act(state, 2, "play red 5")
    assert (state.current, happened[0]) == (3, events.JumpedIn(2))


def test_nobody_jumps_in_on_a_wild_a_penalty_or_a_drawn_card():
    hands = "wild wild, red draw_two, blue 1", "blue 2", "wild wild, red draw_two, red 5"
    state = table(*hands, pile="red 9", jumpIn=True, stacking="same")
    for move in ("play wild wild red", "play red draw_two", "draw"):
        assert legal(after(state, (0, move)), 2) == []


def test_a_jump_in_with_two_players_hands_the_turn_to_the_other():
    state = table("red 1, red 1, blue 3", "red 5, blue 1", jumpIn=True)
    assert after(state, (1, "play red 5")).current == 0
    state = after(state, (0, "play red 1"), (0, "play red 1"))
    assert (state.current, counts(state)) == (1, [1, 2])


def test_a_jump_in_with_a_skip_between_two_players_keeps_the_turn():
    state = after(table("red skip, blue 3", "red skip, blue 1", jumpIn=True), (0, "play red skip"))
    assert after(state, (1, "play red skip")).current == 1


# --- Drawing, and games to points ---


def test_drawing_goes_on_until_a_card_fits_through_a_shuffle_or_until_none_is_left():
    state = after(table("blue 1", "blue 2", pile="green 1, red 2, red 3", drawing="until_playable"), (0, "draw"))
    assert (counts(state), face_of(state.drawn), legal(state, 0)[-1]) == ([3, 1], "red 2", "pass")
    state = after(table("blue 1", "blue 2", pile="green 1", under="red 2", drawing="until_playable"), (0, "draw"))
    assert (counts(state), face_of(state.drawn)) == ([3, 1], "red 2")
    state = after(table("blue 1", "blue 2", pile="green 1", under="green 2", drawing="until_playable"), (0, "draw"))
    assert (counts(state), state.current) == ([3, 1], 1)


def test_the_winner_of_a_hand_scores_the_other_hands_and_the_next_seat_starts():
    state = table("red draw_two", "blue 9, blue skip", "wild wild", pile="green 1, green 2", matchPoints="200")
    state = after(state, (0, "play red draw_two"))
    assert (state.sheet, state.scores) == ((SheetRow(0, (0, 32, 50)),), (82, 0, 0))
    assert (counts(state), RULES.to_act(state)) == ([7, 7, 7], (1,))


def test_the_first_to_the_total_wins_and_the_others_rank_by_points():
    sheet = (SheetRow(0, (0, 100, 91)), SheetRow(2, (5, 5, 0)))
    state = after(replace(table("red 1", "blue 4", "blue 5", matchPoints="200"), sheet=sheet), (0, "play red 1"))
    result = RULES.result(state)
    assert (RULES.to_act(state), result.scores, result.ranks) == ((), (200, 0, 10), (1, 3, 2))


# --- Clocks, leavers and bots at a table ---


def match_at(state, levels, **setup):
    match = begin(Setup(RULES, {}, levels, NOON, reflexes=REFLEXES, **setup), FreshChance(Random(0)))
    return replace(match, state=state, to_act=RULES.to_act(state), waiting_since={state.current: NOON})


def test_no_clock_runs_for_an_optional_action_and_taking_one_winds_none_back():
    match = match_at(silent(), ("", "", ""), turn_seconds=30)
    assert (deadline(match, 0), deadline(match, 2), [*map(str, match.legal_actions(2))]) == (None, None, ["catch"])
    later = judge(match, Proposal(Kind.PLAY, 1, "catch"), NOON + timedelta(seconds=20)).match
    assert deadline(later, 1) == deadline(match, 1) == NOON + timedelta(seconds=30)


def test_a_leaver_who_owes_a_penalty_has_it_drawn_by_the_bot_that_takes_over():
    state = after(table("red draw_two, red 1", "blue 1", "green 1", stacking="same"), (0, "play red draw_two"))
    match = judge(match_at(state, ("", "", "")), Proposal(Kind.ABANDON, 1), NOON).match
    turn = due_turn(match, 1)
    action = BOTS[turn.level](match.view(turn.seat), match.legal_actions(turn.seat), Random(0))
    match = judge(match, Proposal(turn.kind, turn.seat, str(action), after=match.seq), turn.at).match
    assert (counts(match.state), match.to_act) == ([1, 3, 1], (2,))


def test_a_bot_that_is_next_leaves_time_to_catch_and_notices_by_its_level_after_a_human_delay():
    caught = {}
    for level in ("easy", "normal", "hard"):
        turns = [due_turn(match_at(silent(), ("", level, ""), seed=seed), 0.2) for seed in range(100)]
        for turn in turns:
            seconds = (turn.at - NOON).total_seconds()
            assert 1.5 <= seconds < SECONDS_TO_CATCH if turn.action else seconds == SECONDS_TO_CATCH
        caught[level] = sum(turn.action == "catch" for turn in turns)
    assert 0 < caught["easy"] < caught["normal"] < caught["hard"] < 100


def test_a_bot_forgets_its_call_by_its_level_and_may_remember_in_time():
    state = table("red 1, blue 2", "blue 1", callUno=True)
    forgot = {
        level: sum(
            not BOTS[level](RULES.view(state, 0), RULES.legal_actions(state, 0), Random(n)).calls for n in range(40)
        )
        for level in ("easy", "normal")
    }
    assert forgot["easy"] > forgot["normal"] > 0
    turns = [due_turn(match_at(silent(), ("normal", "", ""), seed=seed), 1) for seed in range(20)]
    assert {turn and turn.action for turn in turns} == {"uno", None}
