"""What happens in a game of UNO."""

from dataclasses import dataclass

from games.engine.events import Event, PrivateEvent
from games.uno.deck import Card, Cards, Color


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
class TurnBegan(Event):
    seat: int
    turn_number: int


@dataclass(frozen=True)
class GameWon(Event):
    seat: int
