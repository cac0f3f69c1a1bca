"""What a player can do, and its words in the log."""

from dataclasses import dataclass

from games.engine.cards import Card
from games.engine.rules import unknown_action
from games.giretra.modes import PACK, Mode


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


@dataclass(frozen=True, slots=True)
class PlayCard:
    card: Card

    def __str__(self) -> str:
        return f"play {self.card}"


Bid = Announce | Accept | Double | Redouble
Action = Cut | Bid | PlayCard

CUT_POSITIONS = range(6, 27)
CUTS = tuple(Cut(position, from_top) for from_top in (True, False) for position in CUT_POSITIONS)
BIDS: tuple[Bid, ...] = (*map(Announce, Mode), Accept(), *map(Double, Mode), *map(Redouble, Mode))
ACTIONS: tuple[Action, ...] = (*CUTS, *BIDS, *map(PlayCard, PACK))

_BY_WORDS = {str(action): action for action in ACTIONS}


def parse(text: str) -> Action:
    if text not in _BY_WORDS:
        raise unknown_action(text)
    return _BY_WORDS[text]
