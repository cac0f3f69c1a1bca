"""What happens in a game of SobeSobe."""

from dataclasses import dataclass
from decimal import Decimal

from games.engine.cards import Card, Cards, Suit
from games.engine.events import Event, PrivateEvent
from games.engine.tricks import Plays
from games.sobesobe.state import Score


@dataclass(frozen=True)
class RoundStarted(Event):
    number: int
    dealer: int
    party: int


@dataclass(frozen=True)
class Looked(Event):
    seat: int


@dataclass(frozen=True)
class CardsDealt(PrivateEvent):
    cards: Cards


@dataclass(frozen=True)
class TrumpCalled(Event):
    seat: int
    suit: Suit
    blind: bool
    trick_value: int


@dataclass(frozen=True)
class Decided(Event):
    seat: int
    plays: bool
    #: The rules left this seat no choice.
    forced: bool = False


@dataclass(frozen=True)
class Exchanged(Event):
    seat: int
    count: int


@dataclass(frozen=True)
class CardsDrawn(PrivateEvent):
    """The cards that replace those exchanged."""

    cards: Cards


@dataclass(frozen=True)
class CardPlayed(Event):
    seat: int
    card: Card
    trick_number: int


@dataclass(frozen=True)
class TrickWon(Event):
    lingers = True

    number: int
    winner: int
    plays: Plays


@dataclass(frozen=True)
class RoundScored(Event):
    lingers = True

    number: int
    party: int
    scores: tuple[Score, ...]


@dataclass(frozen=True)
class GameWon(Event):
    winner: int
    points: tuple[int, ...]
    prize: Decimal
