"""Quarto's compiled solver: null-window alpha-beta on bitboards, with a transposition table.

It knows one kind of position, in which the player to move must give a piece and no quarto is on the board. Five
integers describe it. In the first three, each of the ten lines has four bits:

- `ones` and `zeros`: the traits that all the line's pieces have, and that all of them lack;
- `counts`: how many pieces the line holds;
- `free` and `left`: one bit for each empty square, and for each piece still to be given.

A second `ones`, `zeros` and `counts` describe the nine blocks. At a table where those do not count, all are spoilt.

Positions that differ only in what no longer matters, such as the order of the pieces in a spoilt line, thus share a
table entry. A score is 0 for a draw; a win is worth one more than the squares that it leaves empty.
"""

import numpy as np
from numpy.typing import NDArray

from games.engine.search.compiling import compiled, internal
from games.quarto.board import ALL_TRAITS, BLOCKS, LINES, PIECES, POSITIONS

Table = NDArray[np.int64]
Blocks = tuple[int, int, int]

EACH_LINE = sum(1 << 4 * index for index in range(len(LINES)))
#: For each square, the lowest bit of every line through it.
THROUGH = np.array([sum(1 << 4 * index for index, line in enumerate(LINES) if at in line) for at in POSITIONS])
IN_BLOCKS = np.array([sum(1 << 4 * index for index, block in enumerate(BLOCKS) if at in block) for at in POSITIONS])
NO_BLOCKS = (0, 0, 0)
EMPTY_BLOCKS = ((1 << 4 * len(BLOCKS)) - 1, (1 << 4 * len(BLOCKS)) - 1, 0)
#: For each set of traits, the pieces that have one of them, and the pieces that lack one.
HAVING = np.array([sum(1 << piece for piece in PIECES if piece & traits) for traits in range(ALL_TRAITS + 1)])
LACKING = np.array([sum(1 << piece for piece in PIECES if ~piece & traits) for traits in range(ALL_TRAITS + 1)])
LOWEST_BIT = np.array([(mask & -mask).bit_length() - 1 for mask in range(1 << len(POSITIONS))], np.int8)

TABLE_BITS = 15
#: A table entry: two words that hold the whole position, then the score's lower and upper bounds.
KEY, CHECK, LOWER, UPPER = range(4)
BEYOND_ANY_SCORE = 17


def new_table() -> Table:
    return np.zeros((1 << TABLE_BITS, 4), np.int64)


@internal
def _on_any_line(traits: int) -> int:
    traits |= traits >> 32
    traits |= traits >> 16
    traits |= traits >> 8
    return (traits | traits >> 4) & ALL_TRAITS


@compiled
def winning_pieces(ones: int, zeros: int, counts: int) -> int:
    """A bit for each piece that would complete a line."""
    lines_of_three = (counts & counts >> 1 & EACH_LINE) * ALL_TRAITS
    return int(HAVING[_on_any_line(ones & lines_of_three)] | LACKING[_on_any_line(zeros & lines_of_three)])


@compiled
def lines_after(ones: int, zeros: int, counts: int, piece: int, square: int) -> tuple[int, int, int]:
    lines = THROUGH[square]
    return ones & ~(lines * (piece ^ ALL_TRAITS)), zeros & ~(lines * piece), counts + lines


@compiled
def blocks_after(blocks: Blocks, piece: int, square: int) -> Blocks:
    (ones, zeros, counts), these = blocks, IN_BLOCKS[square]
    return ones & ~(these * (piece ^ ALL_TRAITS)), zeros & ~(these * piece), counts + these


def secures(
    ones: int,
    zeros: int,
    counts: int,
    free: int,
    left: int,
    empty: int,
    target: int,
    table: Table,
    budget: Table,
    blocks: Blocks = NO_BLOCKS,
) -> bool:
    """Whether the giver can force a score of `target` or more, with `empty` squares to go.

    Each position spends one from `budget[0]`. Once that is negative the answer means nothing, and is not stored.
    """
    # A function that calls itself must be compiled for one set of types only: with two, numba's cache crashes.
    return _secures(ones, zeros, counts, blocks, free, left, empty, target, table, budget)


@compiled
def _secures(
    ones: int,
    zeros: int,
    counts: int,
    blocks: Blocks,
    free: int,
    left: int,
    empty: int,
    target: int,
    table: Table,
    budget: Table,
) -> bool:
    block_ones, block_zeros, block_counts = blocks
    open_blocks = block_ones | block_zeros
    wins_a_block = winning_pieces(block_ones, block_zeros, block_counts) if open_blocks else 0
    safe = left & ~(winning_pieces(ones, zeros, counts) | wins_a_block)
    if not safe:
        return -empty >= target
    if target > empty - 1:
        return False
    if target <= min(0, 2 - empty):
        return True

    # The blocks do not fit beside the lines, so they are hashed in: two positions would have to agree in both words.
    key = (ones << 16 | free) ^ block_ones * 0x2545F4914F6CDD1D
    check = (zeros << 16 | left) ^ block_zeros * 0x5851F42D4C957F2D
    entry = (key * 0x1E3779B97F4A7C15 + check * 0x42B2AE3D27D4EB4F) >> (64 - TABLE_BITS) & (len(table) - 1)
    lower, upper = -BEYOND_ANY_SCORE, BEYOND_ANY_SCORE
    if table[entry, KEY] == key and table[entry, CHECK] == check:
        lower, upper = int(table[entry, LOWER]), int(table[entry, UPPER])
        if not lower < target <= upper:
            return target <= lower
    budget[0] -= 1

    # Two symmetries: pieces that differ only in spoilt traits are twins, and so are squares on spoilt lines alone.
    open_lines = ones | zeros
    open_traits = _on_any_line(open_lines | open_blocks)
    tried, secured, refutation = 0, False, int(LOWEST_BIT[free])
    while safe and not secured and budget[0] >= 0:
        piece = int(LOWEST_BIT[safe])
        safe &= safe - 1
        if tried >> (piece & open_traits) & 1:
            continue
        tried |= 1 << (piece & open_traits)
        squares, square, tried_spoilt, secured = free, refutation, False, True
        while squares and secured:
            squares ^= 1 << square
            spoilt = not (open_lines & THROUGH[square] * ALL_TRAITS or open_blocks & IN_BLOCKS[square] * ALL_TRAITS)
            if not (spoilt and tried_spoilt):
                tried_spoilt |= spoilt
                new_ones, new_zeros, filled = lines_after(ones, zeros, counts, piece, square)
                new_free, new_left = free ^ 1 << square, left ^ 1 << piece
                new_blocks = blocks_after(blocks, piece, square)
                if _secures(
                    new_ones, new_zeros, filled, new_blocks, new_free, new_left, empty - 1, 1 - target, table, budget
                ):
                    secured, refutation = False, square  # the next piece meets this square first
            square = int(LOWEST_BIT[squares])

    if budget[0] >= 0:
        table[entry, KEY], table[entry, CHECK] = key, check
        table[entry, LOWER], table[entry, UPPER] = (target, upper) if secured else (lower, target - 1)
    return secured
