"""What a player can do, and the words for it."""

from collections.abc import Iterable
from dataclasses import dataclass

from games.engine.cards import Card, Cards, Suit
from games.engine.rules import parser_of
from games.engine.tricks import PlayCard
from games.euchre.deck import DECK, RANKS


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


@dataclass(frozen=True, slots=True)
class Farm:
    """Give three nines and tens for the three buried cards."""

    cards: Cards

    @classmethod
    def of(cls, cards: Iterable[Card]) -> "Farm":
        return cls(tuple(sorted(cards, key=lambda card: (RANKS.index(card.rank), card.suit))))

    def __str__(self) -> str:
        return " ".join(["farm", *map(str, self.cards)])


Action = Pass | Call | Discard | Defend | PlayCard | Farm

ACTIONS: tuple[Action, ...] = (
    Pass(),
    *(Call(suit, alone) for suit in Suit for alone in (False, True)),
    *(Discard(card) for card in DECK),
    Defend(alone=False),
    Defend(alone=True),
    *(PlayCard(card) for card in DECK),
)

_parse_listed = parser_of(ACTIONS)
_CARDS = {str(card): card for card in DECK}


def parse(text: str) -> Action:
    """A farmer may name the cards in any order. How many, and which, is for the rules to check."""
    verb, *names = text.split(" ")
    if verb == "farm" and len(set(names)) == len(names) and all(name in _CARDS for name in names):
        return Farm.of(_CARDS[name] for name in names)
    return _parse_listed(text)
