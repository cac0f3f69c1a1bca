"""A game of Quarto at one moment."""

from dataclasses import dataclass
from enum import StrEnum

from games.quarto.board import EMPTY_BOARD, PIECES, Board, Line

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

    @property
    def phase(self) -> Phase:
        return Phase.SELECTING if self.in_hand is None else Phase.PLACING

    @property
    def winner(self) -> int | None:
        return self.turn if self.winning_line else None

    @property
    def is_over(self) -> bool:
        return self.winning_line is not None or None not in self.board
