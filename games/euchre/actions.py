"""What a player can do, and the words for it."""

from dataclasses import dataclass

from games.engine.cards import Card, Suit
from games.engine.rules import parser_of
from games.engine.tricks import PlayCard
from games.euchre.deck import DECK


@dataclass(frozen=True, slots=True)
class Pass:
    def __str__(self) -> str:
        return "pass"


@dataclass(frozen=True, slots=True)
class Call:
    """Make a suit trump: the turned suit in the first round, any other in the second."""

    suit: Suit
    alone: bool = False

    def __str__(self) -> str:
        return f"call {self.suit} alone" if self.alone else f"call {self.suit}"


@dataclass(frozen=True, slots=True)
class Discard:
    card: Card

    def __str__(self) -> str:
        return f"discard {self.card}"


@dataclass(frozen=True, slots=True)
class Defend:
    """A defender's answer to a lone maker."""

    alone: bool

    def __str__(self) -> str:
        return "defend alone" if self.alone else "defend together"


Action = Pass | Call | Discard | Defend | PlayCard

ACTIONS: tuple[Action, ...] = (
    Pass(),
    *(Call(suit, alone) for suit in Suit for alone in (False, True)),
    *(Discard(card) for card in DECK),
    Defend(alone=False),
    Defend(alone=True),
    *(PlayCard(card) for card in DECK),
)

parse = parser_of(ACTIONS)
