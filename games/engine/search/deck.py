"""Sets of cards as bitboards: bit `i` stands for the deck's card `i`."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from games.engine.cards import Card, Cards

Ints = NDArray[np.int64]
Shorts = NDArray[np.int16]
Floats = NDArray[np.float64]


class Deck:
    def __init__(self, cards: Iterable[Card]) -> None:
        self.cards = tuple(cards)
        self.index = {card: index for index, card in enumerate(self.cards)}
        self.bits: Ints = 1 << np.arange(len(self.cards), dtype=np.int64)

    def mask(self, cards: Iterable[Card]) -> int:
        return sum({1 << self.index[card] for card in cards})

    def cards_in(self, mask: int) -> Cards:
        return tuple(card for index, card in enumerate(self.cards) if mask >> index & 1)

    def table(self, value: Callable[[Card], float]) -> Floats:
        """A number for each card, in the deck's order."""
        return np.array([value(card) for card in self.cards], dtype=np.float64)

    def holds(self, hands: Ints) -> NDArray[np.uint8]:
        """The hands with one more axis, which has a 1 for each card that is held."""
        octets = np.ascontiguousarray(hands, dtype="<i8")[..., None].view(np.uint8)
        return np.unpackbits(octets, axis=-1, count=len(self.cards), bitorder="little")

    def total(self, hands: Ints, table: Floats) -> Floats:
        """For each hand, the sum of its cards' numbers. A table with several columns gives a sum for each."""
        # Unlike `@`, this starts no BLAS threads, and so adds up in the same order on every machine.
        sums: Floats = np.einsum("...c,ck->...k" if table.ndim > 1 else "...c,c->...", self.holds(hands), table)
        return sums

    def shuffled(self, hands: Ints, source: np.random.Generator) -> Ints:
        """Hands of one size as `[hand, place]`: the bits of each one's cards, in a random order."""
        held = np.flatnonzero(self.holds(hands)).reshape(len(hands), -1) % len(self.cards)
        return self.bits.take(source.permuted(held, axis=1))

    def least(self, hands: Ints, table: Floats) -> Ints:
        """For each hand, the bit of its card with the lowest number; 0 for an empty hand."""
        lowest: Ints = self.bits[np.where(self.holds(hands), table, np.inf).argmin(axis=-1)]
        return lowest & hands


def count(hands: Any) -> Ints:
    """How many cards each hand holds."""
    sizes: Ints = np.bitwise_count(hands).astype(np.int64)
    return sizes
