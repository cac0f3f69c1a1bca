"""French-suited cards. How they rank is each game's own business."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum


class Suit(StrEnum):
    CLUBS = "C"
    DIAMONDS = "D"
    HEARTS = "H"
    SPADES = "S"


class Rank(StrEnum):
    TWO = "2"
    THREE = "3"
    FOUR = "4"
    FIVE = "5"
    SIX = "6"
    SEVEN = "7"
    EIGHT = "8"
    NINE = "9"
    TEN = "10"
    JACK = "J"
    QUEEN = "Q"
    KING = "K"
    ACE = "A"


@dataclass(frozen=True, slots=True)
class Card:
    rank: Rank
    suit: Suit

    def __str__(self) -> str:
        return self.rank + self.suit

    def __repr__(self) -> str:
        return f"<{self}>"

    @classmethod
    def parse(cls, text: str) -> "Card":
        """Read `AH` or `10S`. Raises `ValueError` for anything else."""
        return cls(Rank(text[:-1]), Suit(text[-1:]))


Cards = tuple[Card, ...]


def deck_of(ranks: Iterable[Rank]) -> Cards:
    order = tuple(ranks)
    return tuple(Card(rank, suit) for suit in Suit for rank in order)


def of_suit(cards: Iterable[Card], suit: Suit) -> Cards:
    return tuple(card for card in cards if card.suit is suit)


def without(cards: Iterable[Card], *gone: Card) -> Cards:
    return tuple(card for card in cards if card not in gone)
