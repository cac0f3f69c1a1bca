"""What the table hears of."""

from dataclasses import dataclass

from games.engine.cards import Card, Cards, Suit
from games.engine.events import Event, PrivateEvent
from games.engine.tricks import CardPlayed as CardPlayed
from games.engine.tricks import TrickWon as TrickWon
from games.euchre.state import BySide, SheetRow


@dataclass(frozen=True)
class Dealt(Event):
    dealer: int
    turned: Card


@dataclass(frozen=True)
class HandDealt(PrivateEvent):
    cards: Cards


@dataclass(frozen=True)
class Passed(Event):
    seat: int


@dataclass(frozen=True)
class Farmed(Event):
    seat: int


@dataclass(frozen=True)
class CardsFarmed(PrivateEvent):
    given: Cards
    taken: Cards


@dataclass(frozen=True)
class TurnedDown(Event):
    """Nobody wanted the turned suit: the second round begins."""

    suit: Suit


@dataclass(frozen=True)
class PassedOut(Event):
    lingers = True


@dataclass(frozen=True)
class TrumpMade(Event):
    lingers = True

    seat: int
    suit: Suit
    alone: bool


@dataclass(frozen=True)
class PickedUp(Event):
    seat: int
    card: Card


@dataclass(frozen=True)
class Discarded(Event):
    seat: int


@dataclass(frozen=True)
class CardBuried(PrivateEvent):
    card: Card


@dataclass(frozen=True)
class DefenceChosen(Event):
    seat: int
    alone: bool


@dataclass(frozen=True)
class DealScored(Event):
    lingers = True

    line: SheetRow
    scores: BySide


@dataclass(frozen=True)
class GameWon(Event):
    side: int
    scores: BySide


@dataclass(frozen=True)
class GameDrawn(Event):
    scores: BySide
