"""Squares, and lines that nobody called."""

from dataclasses import replace
from functools import cache
from random import Random

import pytest

from core.refusals import Refusal
from games.quarto.actions import CallQuarto, Place, Select
from games.quarto.board import BLOCKS, EMPTY_BOARD, PIECES, lines_in_play, quarto_on, with_piece
from games.quarto.bot import BOTS
from games.quarto.rules import RULES
from games.quarto.search import TRUST, expected_results
from games.quarto.state import State
from tests.games.quarto.test_bots import after, choice, legal
from tests.games.specimens import play


def placed(positions, **options):
    """Light pieces, put on these squares in turn. The last placer is to select."""
    state = State(**options)
    for piece, square in zip(PIECES[::2], positions, strict=False):
        state = after(after(state, Select(piece)), Place(square))
    return state


@pytest.mark.parametrize("block", BLOCKS)
def test_each_of_the_nine_blocks_is_a_line_only_with_squares(block):
    assert after(placed(block, squares=True), CallQuarto()).winning_line == block
    assert CallQuarto() not in legal(placed(block))


def test_four_squares_that_wrap_round_the_edge_are_no_block():
    assert CallQuarto() not in legal(placed((3, 4, 7, 8), squares=True))


@pytest.mark.parametrize("void", [False, True])
def test_a_missed_line_is_the_opponents_to_call_until_they_place_and_then_dead_only_if_void(void):
    state = placed((0, 1, 2, 3), voids_missed_lines=void)
    assert CallQuarto() in legal(state)
    state = after(state, Select(15))
    assert CallQuarto() in legal(state)
    state = after(state, Place(9))
    assert (CallQuarto() in legal(state)) != void
    if void:
        with pytest.raises(Refusal, match="no longer counts"):
            RULES.check(state, state.turn, CallQuarto())


@pytest.mark.parametrize(("void", "winner"), [(False, 0), (True, None)])
def test_a_dead_line_does_not_win_on_the_last_square(void, winner):
    rng, board = Random(0), EMPTY_BOARD
    while not quarto_on(board) or quarto_on(board, [line for line in lines_in_play(False) if 15 in line]):
        board = tuple(rng.sample(PIECES, 16))
    state = State(with_piece(board, 15, None), (), board[15], voids_missed_lines=void)
    assert after(state, Place(15)).winner == winner


@pytest.mark.parametrize("level", ["easy", "normal", "hard"])
def test_a_bot_completes_a_block(level):
    assert choice(level, after(placed((0, 1, 4), squares=True), Select(6))) == Place(5)


def test_hard_does_not_count_on_a_call_that_placing_would_void():
    state = after(placed((0, 1, 2, 3), voids_missed_lines=True), Select(15))
    call, *places = expected_results(RULES.view(state, state.turn), legal(state), Random(0))
    assert call == 1 > TRUST >= max(places)


@cache
def outcome(state):
    """Minimax by the plain rules, for the player whose turn it is."""
    return 1 if state.callable_line else max((outcome_of(state, action) for action in legal(state)), default=0)


def outcome_of(state, action):
    following = replace(after(state, action), last_placed=None)
    return outcome(following) * (1 if following.turn == state.turn else -1)


def test_with_squares_the_search_agrees_with_plain_minimax_on_every_move_of_an_endgame():
    seen = set()
    for seed in range(40):
        for turn in play(RULES, 2, {"squares": True}, seed, BOTS["normal"], 40):
            state = turn.state
            if state.board.count(None) <= 4 and not state.is_over and not state.callable_line:
                values = expected_results(RULES.view(state, state.turn), legal(state), Random(0))
                outcomes = [outcome_of(state, action) for action in legal(state)]
                assert [round(value) for value in values] == outcomes
                seen |= set(outcomes)
    assert seen == {-1, 0, 1}
