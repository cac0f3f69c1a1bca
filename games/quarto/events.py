"""What happens in a game of Quarto. Everybody sees all of it."""

from dataclasses import dataclass

from games.engine.events import Event
from games.quarto.board import Line


@dataclass(frozen=True)
class PieceSelected(Event):
    seat: int
    piece: int


@dataclass(frozen=True)
class PiecePlaced(Event):
    seat: int
    piece: int
    position: int


@dataclass(frozen=True)
class GameWon(Event):
    seat: int
    line: Line


@dataclass(frozen=True)
class GameDrawn(Event):
    pass
