"""A game of Quarto at one moment."""

from dataclasses import dataclass
from enum import StrEnum

from games.quarto.board import EMPTY_BOARD, PIECES, Board, Line, lines_in_play, quarto_on

SEATS = 2


class Phase(StrEnum):
    SELECTING = "selecting"
    PLACING = "placing"


@dataclass(frozen=True, slots=True)
class State:
    board: Board = EMPTY_BOARD
    #: The pieces that are neither on the board nor in hand.
    available: tuple[int, ...] = tuple(PIECES)
    #: The piece that the player whose turn it is has been given.
    in_hand: int | None = None
    turn: int = 0
    last_placed: int | None = None
    #: The quarto that ended the game. It is always won by the player whose turn it is.
    winning_line: Line | None = None
    #: The table options: whether a block of four counts as a line, and whether a line that both players missed is dead.
    squares: bool = False
    voids_missed_lines: bool = False

    @property
    def callable_line(self) -> Line | None:
        lines = lines_in_play(self.squares)
        if self.voids_missed_lines:  # the last piece placed has completed those that are still alive
            lines = tuple(line for line in lines if self.last_placed in line)
        return quarto_on(self.board, lines)

    @property
    def phase(self) -> Phase:
        return Phase.SELECTING if self.in_hand is None else Phase.PLACING

    @property
    def winner(self) -> int | None:
        return self.turn if self.winning_line else None

    @property
    def is_over(self) -> bool:
        return self.winning_line is not None or None not in self.board
