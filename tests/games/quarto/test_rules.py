from itertools import combinations

import pytest

from core.refusals import Refusal
from games.engine.chance import RecordedChance
from games.quarto.actions import CallQuarto
from games.quarto.board import EMPTY_BOARD, LINES, PIECES, POSITIONS, quarto_on, with_piece
from games.quarto.events import GameDrawn, GameWon, PiecePlaced
from games.quarto.rules import RULES
from games.quarto.state import Phase, State
from tests.games.quarto.scripts import DRAW, TOP_ROW, WIN_ON_THE_LAST_SQUARE


def after(moves):
    state, events = State(), ()
    for action in map(RULES.parse, moves):
        RULES.check(state, state.turn, action)
        state, events = RULES.apply(state, state.turn, action, RecordedChance([]))
    return state, events


def board_with(positions, pieces):
    board = EMPTY_BOARD
    for position, piece in zip(positions, pieces, strict=True):
        board = with_piece(board, position, piece)
    return board


def test_selecting_passes_the_turn_and_placing_keeps_it():
    selected, _ = after(["select 5"])
    placed, events = after(["select 5", "place 12"])
    assert (selected.turn, selected.phase, selected.in_hand) == (1, Phase.PLACING, 5)
    assert 5 not in selected.available
    assert (placed.turn, placed.phase, placed.board[12]) == (1, Phase.SELECTING, 5)
    assert events == (PiecePlaced(1, 5, 12),)


def test_four_pieces_make_a_quarto_exactly_when_they_agree_on_a_trait():
    for pieces in combinations(PIECES, 4):
        agree = any(len(set(trait)) == 1 for trait in zip(*(f"{piece:04b}" for piece in pieces), strict=True))
        assert bool(quarto_on(board_with(range(4), pieces))) == agree


def test_only_rows_columns_and_the_long_diagonals_are_lines():
    def straight(positions):
        cells = [divmod(position, 4) for position in positions]
        return any(
            len({a * row + b * column for row, column in cells}) == 1 for a, b in [(1, 0), (0, 1), (1, 1), (1, -1)]
        )

    winning = {four for four in combinations(POSITIONS, 4) if quarto_on(board_with(four, range(4)))}
    assert winning == set(filter(straight, combinations(POSITIONS, 4))) == set(LINES)


def test_a_line_wins_only_when_it_is_called():
    uncalled, _ = after(TOP_ROW)
    called, events = after([*TOP_ROW, "quarto"])
    assert RULES.to_act(uncalled) == (0,)
    assert RULES.result(uncalled).winners == ()
    assert RULES.result(called).winners == (0,)
    assert events == (GameWon(0, (0, 1, 2, 3)),)


@pytest.mark.parametrize("since", [["select 9"], ["select 9", "place 9"]])
def test_the_opponent_may_call_a_missed_line_in_either_phase(since):
    state, _ = after([*TOP_ROW, *since])
    assert CallQuarto() in RULES.legal_actions(state, 1)
    assert after([*TOP_ROW, *since, "quarto"])[0].winner == 1


def test_a_line_on_the_last_square_wins_without_a_call():
    state, events = after(WIN_ON_THE_LAST_SQUARE)
    assert RULES.result(state).winners == (0,)
    assert events[-1] == GameWon(0, (12, 13, 14, 15))


def test_a_full_board_with_no_line_is_a_draw():
    state, events = after(DRAW)
    assert (RULES.to_act(state), RULES.result(state).ranks, events[-1]) == ((), (1, 1), GameDrawn())


@pytest.mark.parametrize(
    ("moves", "seat", "action", "code"),
    [
        ([*TOP_ROW, "quarto"], 1, "place 99", "GAME_ENDED"),
        ([], 1, "place 99", "NOT_YOUR_TURN"),
        (TOP_ROW, 1, "quarto", "NOT_YOUR_TURN"),
        ([], 0, "place 99", "WRONG_PHASE"),
        (["select 0"], 1, "select 99", "WRONG_PHASE"),
        ([], 0, "select 16", "INVALID_PIECE"),
        (["select 0", "place 0"], 1, "select 0", "INVALID_PIECE"),
        (["select 0"], 1, "place 16", "INVALID_POSITION"),
        (["select 0", "place 3", "select 1"], 0, "place 3", "INVALID_POSITION"),
        (TOP_ROW[:-1], 0, "quarto", "NO_QUARTO"),
    ],
)
def test_a_refusal_names_the_first_thing_wrong(moves, seat, action, code):
    with pytest.raises(Refusal, match=code):
        RULES.check(after(moves)[0], seat, RULES.parse(action))
