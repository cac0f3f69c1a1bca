"""The 108 cards, and which may be played on which."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from games.engine.chance import Chance


class Color(StrEnum):
    RED = "red"
    YELLOW = "yellow"
    GREEN = "green"
    BLUE = "blue"
    WILD = "wild"


class Value(StrEnum):
    ZERO = "0"
    ONE = "1"
    TWO = "2"
    THREE = "3"
    FOUR = "4"
    FIVE = "5"
    SIX = "6"
    SEVEN = "7"
    EIGHT = "8"
    NINE = "9"
    SKIP = "skip"
    REVERSE = "reverse"
    DRAW_TWO = "draw_two"
    WILD = "wild"
    WILD_DRAW_FOUR = "wild_draw_four"


#: The colours that can be in play.
COLORS = (Color.RED, Color.YELLOW, Color.GREEN, Color.BLUE)
WILD_VALUES = (Value.WILD, Value.WILD_DRAW_FOUR)
COLORED_VALUES = tuple(value for value in Value if value not in WILD_VALUES)
PENALTIES = {Value.DRAW_TWO: 2, Value.WILD_DRAW_FOUR: 4}
ACTION_POINTS, WILD_POINTS = 20, 50


@dataclass(frozen=True, slots=True, order=True)
class Card:
    """Ids run from 1 to 108, by colour and then by value, so sorting cards arranges a hand."""

    id: int
    color: Color
    value: Value

    @property
    def is_wild(self) -> bool:
        return self.color is Color.WILD

    @property
    def is_number(self) -> bool:
        return self.value.isdigit()

    @property
    def penalty(self) -> int:
        """How many cards it makes the next player draw."""
        return PENALTIES.get(self.value, 0)

    @property
    def points(self) -> int:
        """What it gives the winner of a hand, if it is left in another's."""
        return int(self.value) if self.is_number else WILD_POINTS if self.is_wild else ACTION_POINTS

    def is_twin_of(self, other: "Card") -> bool:
        return not self.is_wild and self.color is other.color and self.value is other.value

    def matches(self, color: Color, value: Value) -> bool:
        return self.is_wild or self.color is color or self.value is value


Cards = tuple[Card, ...]

_FACES = [
    *((color, value) for color in COLORS for value in COLORED_VALUES for _ in range(1 if value is Value.ZERO else 2)),
    *((Color.WILD, value) for value in WILD_VALUES for _ in range(4)),
]
DECK: Cards = tuple(Card(number, *face) for number, face in enumerate(_FACES, start=1))
BY_ID = {card.id: card for card in DECK}


def shuffled(cards: Iterable[Card], chance: Chance) -> Cards:
    """The log names the cards by id."""
    return tuple(BY_ID[number] for number in chance.shuffled(card.id for card in cards))


def can_play(card: Card, hand: Cards, color: Color, top: Card) -> bool:
    if card.value is Value.WILD_DRAW_FOUR:
        return all(held.color is not color for held in hand)
    return card.matches(color, top.value)
