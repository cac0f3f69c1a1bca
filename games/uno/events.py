"""What happens in a game of UNO."""

from dataclasses import dataclass

from games.engine.events import Event, PrivateEvent
from games.uno.deck import Card, Cards, Color
from games.uno.state import SheetRow


@dataclass(frozen=True)
class StarterTurned(Event):
    card: Card


@dataclass(frozen=True)
class HandDealt(PrivateEvent):
    cards: Cards


@dataclass(frozen=True)
class CardPlayed(Event):
    seat: int
    card: Card
    chosen_color: Color | None


@dataclass(frozen=True)
class DirectionReversed(Event):
    clockwise: bool


@dataclass(frozen=True)
class SeatSkipped(Event):
    seat: int


@dataclass(frozen=True)
class CardsDrawn(Event):
    """`count` falls short, even to 0, when every other card is in a hand."""

    seat: int
    count: int
    penalty: bool


@dataclass(frozen=True)
class CardsSeen(PrivateEvent):
    """The faces of the cards just drawn."""

    cards: Cards
    penalty: bool


@dataclass(frozen=True)
class PileRefilled(Event):
    count: int


@dataclass(frozen=True)
class TurnPassed(Event):
    seat: int


@dataclass(frozen=True)
class UnoCalled(Event):
    seat: int


@dataclass(frozen=True)
class Caught(Event):
    """`seat` had not called its last card."""

    lingers = True

    seat: int
    by: int


@dataclass(frozen=True)
class JumpedIn(Event):
    seat: int


@dataclass(frozen=True)
class PenaltyStacked(Event):
    seat: int
    total: int


@dataclass(frozen=True)
class Challenged(Event):
    lingers = True

    seat: int
    owner: int
    #: Whether the hand held the colour.
    upheld: bool


@dataclass(frozen=True)
class HandShown(PrivateEvent):
    owner: int
    cards: Cards


@dataclass(frozen=True)
class HandsSwapped(Event):
    lingers = True

    seat: int
    other: int


@dataclass(frozen=True)
class HandsPassed(Event):
    lingers = True

    clockwise: bool


@dataclass(frozen=True)
class HandReceived(PrivateEvent):
    giver: int
    cards: Cards


@dataclass(frozen=True)
class HandScored(Event):
    lingers = True

    row: SheetRow
    scores: tuple[int, ...]


@dataclass(frozen=True)
class TurnBegan(Event):
    seat: int
    turn_number: int


@dataclass(frozen=True)
class GameWon(Event):
    seat: int
