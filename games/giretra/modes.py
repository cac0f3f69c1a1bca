"""The six modes, and how each ranks and counts the cards."""

from collections.abc import Iterable
from enum import StrEnum

from games.engine.cards import Card, Rank, Suit
from games.giretra.deck import DECK, PLAIN_SCALE, TRUMP_SCALE


class Mode(StrEnum):
    """From the lowest bid to the highest. The first four are the colour modes."""

    CLUBS = "clubs"
    DIAMONDS = "diamonds"
    HEARTS = "hearts"
    SPADES = "spades"
    NO_TRUMPS = "no-trumps"
    ALL_TRUMPS = "all-trumps"

    @property
    def trump(self) -> Suit | None:
        """The suit that captures the others. Only a colour mode has one."""
        return _TRUMPS.get(self)

    @property
    def is_colour(self) -> bool:
        return self in _TRUMPS

    def outranks(self, other: "Mode") -> bool:
        return _HEIGHTS[self] > _HEIGHTS[other]

    def scale(self, suit: Suit) -> dict[Rank, int]:
        return TRUMP_SCALE if self is Mode.ALL_TRUMPS or suit is self.trump else PLAIN_SCALE

    def strength(self, card: Card) -> int:
        """From 0 to 7, within the card's own suit."""
        return _STRENGTHS[self][card]

    def points(self, cards: Iterable[Card]) -> int:
        return sum(self.scale(card.suit)[card.rank] for card in cards)


_TRUMPS = {Mode.CLUBS: Suit.CLUBS, Mode.DIAMONDS: Suit.DIAMONDS, Mode.HEARTS: Suit.HEARTS, Mode.SPADES: Suit.SPADES}
_HEIGHTS = {mode: height for height, mode in enumerate(Mode)}
_STRENGTHS = {mode: {card: list(mode.scale(card.suit)).index(card.rank) for card in DECK} for mode in Mode}
