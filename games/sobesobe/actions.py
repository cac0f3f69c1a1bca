"""What a player can do, and the words that the log keeps it in."""

from dataclasses import dataclass

from games.engine.cards import Cards, Suit
from games.engine.rules import unknown_action
from games.engine.tricks import PlayCard
from games.sobesobe.deck import DECK, in_order


@dataclass(frozen=True, slots=True)
class Look:
    """Give up the blind call, and deal everyone their first two cards."""

    def __str__(self) -> str:
        return "look"


@dataclass(frozen=True, slots=True)
class CallTrump:
    suit: Suit
    blind: bool = False

    def __str__(self) -> str:
        return f"{'blind' if self.blind else 'trump'} {self.suit}"


@dataclass(frozen=True, slots=True)
class Decide:
    plays: bool

    def __str__(self) -> str:
        return "in" if self.plays else "out"


@dataclass(frozen=True, slots=True)
class Exchange:
    cards: Cards = ()

    def __post_init__(self) -> None:
        # The same cards are the same action, in whatever order they were picked.
        object.__setattr__(self, "cards", in_order(self.cards))

    def __str__(self) -> str:
        return " ".join(["exchange", *map(str, self.cards)])


Action = Look | CallTrump | Decide | Exchange | PlayCard

_CARDS = {str(card): card for card in DECK}


def parse(text: str) -> Action:
    match text.split():
        case ["look"]:
            return Look()
        case ["blind" | "trump" as verb, suit] if suit in tuple(Suit):
            return CallTrump(Suit(suit), blind=verb == "blind")
        case ["in" | "out" as word]:
            return Decide(plays=word == "in")
        case ["exchange", *names] if all(name in _CARDS for name in names):
            return Exchange(tuple(_CARDS[name] for name in names))
        case ["play", name] if name in _CARDS:
            return PlayCard(_CARDS[name])
    raise unknown_action(text)
