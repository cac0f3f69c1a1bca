"""What a player can do, and its words in the log."""

from dataclasses import dataclass

from games.engine.rules import parser_of
from games.engine.tricks import PlayCard
from games.giretra.deck import DECK
from games.giretra.modes import Mode


@dataclass(frozen=True, slots=True)
class Cut:
    position: int
    from_top: bool

    def __str__(self) -> str:
        return f"cut {self.position} {'top' if self.from_top else 'bottom'}"


@dataclass(frozen=True, slots=True)
class Announce:
    mode: Mode

    def __str__(self) -> str:
        return f"announce {self.mode}"


@dataclass(frozen=True, slots=True)
class Accept:
    def __str__(self) -> str:
        return "accept"


@dataclass(frozen=True, slots=True)
class Double:
    mode: Mode

    def __str__(self) -> str:
        return f"double {self.mode}"


@dataclass(frozen=True, slots=True)
class Redouble:
    mode: Mode

    def __str__(self) -> str:
        return f"redouble {self.mode}"


Bid = Announce | Accept | Double | Redouble
Action = Cut | Bid | PlayCard

CUT_POSITIONS = range(6, 27)
CUTS = tuple(Cut(position, from_top) for from_top in (True, False) for position in CUT_POSITIONS)
BIDS: tuple[Bid, ...] = (*map(Announce, Mode), Accept(), *map(Double, Mode), *map(Redouble, Mode))
ACTIONS: tuple[Action, ...] = (*CUTS, *BIDS, *map(PlayCard, DECK))

parse = parser_of(ACTIONS)
