"""What happens at a Giretra table."""

from dataclasses import dataclass

from games.engine import tricks
from games.engine.cards import Cards
from games.engine.events import Event, PrivateEvent
from games.engine.tricks import CardPlayed as CardPlayed
from games.giretra.actions import Bid
from games.giretra.negotiation import Contract
from games.giretra.scoring import DealScore


@dataclass(frozen=True)
class DealStarted(Event):
    number: int
    dealer: int


@dataclass(frozen=True)
class DeckCut(Event):
    seat: int
    position: int
    from_top: bool


@dataclass(frozen=True)
class CardsDealt(PrivateEvent):
    cards: Cards


@dataclass(frozen=True)
class BidMade(Event):
    seat: int
    bid: Bid


@dataclass(frozen=True)
class ContractSet(Event):
    lingers = True

    contract: Contract


@dataclass(frozen=True)
class TrickWon(tricks.TrickWon):
    points: int


@dataclass(frozen=True)
class DealScored(Event):
    lingers = True

    score: DealScore


@dataclass(frozen=True)
class TargetRaised(Event):
    target: int


@dataclass(frozen=True)
class MatchWon(Event):
    team: int
