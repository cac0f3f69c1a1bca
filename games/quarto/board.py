"""Pieces, positions and lines. A piece is its four trait bits; positions count row by row."""

from collections.abc import Iterable
from enum import IntFlag


class Trait(IntFlag):
    """A piece without the bit is the opposite: light, round, short or solid."""

    DARK = 1
    SQUARE = 2
    TALL = 4
    HOLLOW = 8


SIDE = 4
PIECES = range(16)
POSITIONS = range(SIDE * SIDE)
ALL_TRAITS = 0b1111

Board = tuple[int | None, ...]
Line = tuple[int, ...]

EMPTY_BOARD: Board = (None,) * len(POSITIONS)
ROWS = tuple(tuple(POSITIONS[row * SIDE : (row + 1) * SIDE]) for row in range(SIDE))
COLUMNS = tuple(tuple(POSITIONS[column::SIDE]) for column in range(SIDE))
DIAGONALS = ((0, 5, 10, 15), (3, 6, 9, 12))
LINES: tuple[Line, ...] = ROWS + COLUMNS + DIAGONALS
#: The nine two-by-two squares, which a table may count as lines.
BLOCKS: tuple[Line, ...] = tuple((at, at + 1, at + SIDE, at + SIDE + 1) for row in ROWS[:-1] for at in row[:-1])


def lines_in_play(squares: bool) -> tuple[Line, ...]:
    return LINES + BLOCKS if squares else LINES


def with_piece(board: Board, position: int, piece: int) -> Board:
    return (*board[:position], piece, *board[position + 1 :])


def free_positions(board: Board) -> tuple[int, ...]:
    return tuple(position for position in POSITIONS if board[position] is None)


def shared_traits(board: Board, line: Line) -> int:
    """The bits on which the line's four pieces agree, set or clear. A line with a gap shares none."""
    all_set = all_clear = ALL_TRAITS
    for position in line:
        piece = board[position]
        if piece is None:
            return 0
        all_set &= piece
        all_clear &= ~piece
    return all_set | all_clear


def quarto_on(board: Board, lines: Iterable[Line] = LINES) -> Line | None:
    """The first full line whose pieces share a trait."""
    return next((line for line in lines if shared_traits(board, line)), None)


def winning_positions(board: Board, piece: int, lines: Iterable[Line] = LINES) -> tuple[int, ...]:
    """Where the piece would complete a quarto."""
    gaps = ((line, [position for position in line if board[position] is None]) for line in lines)
    return tuple(
        gap[0] for line, gap in gaps if len(gap) == 1 and shared_traits(with_piece(board, gap[0], piece), line)
    )
