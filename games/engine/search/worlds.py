"""Guesses at the hidden cards."""

from collections.abc import Iterable, Mapping, Sequence
from random import Random

import numpy as np

from games.engine.cards import Card
from games.engine.search.compiling import compiled
from games.engine.search.deck import Deck, Floats, Ints


def generator(rng: Random) -> np.random.Generator:
    return np.random.default_rng(rng.getrandbits(64))


class Unseen:
    """Cards that a seat cannot see, of which holder `h` has `sizes[h]`. Any that are left over are out of play.

    A holder is usually a seat, and the viewer's size is 0. The work grows with the product of the sizes.
    """

    def __init__(self, deck: Deck, cards: Iterable[Card], sizes: Sequence[int]) -> None:
        self._deck = deck
        self._indexes = sorted(deck.index[card] for card in cards)
        self._sizes = np.array(sizes, dtype=np.int64)
        # The last row is for the cards that nobody holds.
        self._odds = np.ones((len(sizes) + 1, len(deck.cards)))
        self._possible = np.ones_like(self._odds)

    def rule_out(self, masks: Mapping[int, int]) -> None:
        """Each of these holders has none of the cards in its mask."""
        for holder, mask in masks.items():
            self._possible[holder, self._deck.bits & mask != 0] = 0

    def confine(self, card: Card, holder: int, *, or_out_of_play: bool = False) -> None:
        """No other holder has this card."""
        others = np.arange(len(self._possible)) != holder
        others[-1] = not or_out_of_play
        self._possible[others, self._deck.index[card]] = 0

    def favour(self, holder: int, odds: Floats) -> None:
        """Make each card so many times as likely to be with this holder. `odds` is a positive `Deck.table`."""
        self._odds[holder] *= odds

    def sample(self, samples: int, source: np.random.Generator) -> Ints:
        """So many worlds, a column for each holder. Without favours, all that fit are equally likely.

        Where none fits, as when a table plays by other rules than ours, what was ruled out is forgotten.
        """
        dice = source.random((samples, len(self._indexes)))
        for odds in (self._odds * self._possible, self._odds):
            worlds = np.zeros((samples, len(self._sizes)), dtype=np.int64)
            by_card = np.ascontiguousarray(odds.T[self._indexes])
            ways = np.zeros((len(self._indexes) + 1, np.prod(self._sizes + 1)))
            if _deal(self._deck.bits[self._indexes], by_card, self._sizes, dice, ways, worlds):
                return worlds
        raise ValueError(f"{len(self._indexes)} cards cannot fill hands of {self._sizes}")


def likeliest(worlds: Ints, likelihood: Floats, samples: int, source: np.random.Generator) -> Ints:
    """So many of the worlds, drawn in proportion to how well each explains the others' choices, such as bids."""
    cumulative = np.cumsum(likelihood + np.finfo(np.float64).tiny)
    evenly_spaced = (np.arange(samples) + source.random()) / samples * cumulative[-1]
    drawn: Ints = worlds.take(np.searchsorted(cumulative, evenly_spaced), axis=0, mode="clip")
    return drawn


@compiled
def _deal(bits: Ints, odds: Floats, sizes: Ints, dice: Floats, ways: Floats, worlds: Ints) -> bool:
    """Count the ways to finish the deal from every point, then deal by those counts: no deal is ever thrown away.

    A point is the next card, and the room left in each hand as the digits of one number.
    """
    cards, holders, rooms = len(bits), len(sizes), ways.shape[1]
    steps = np.empty((rooms, holders), np.int64)
    stride = 1
    for holder in range(holders):
        for room in range(rooms):
            steps[room, holder] = stride if room // stride % (sizes[holder] + 1) else 0
        stride *= sizes[holder] + 1

    ways[cards, 0] = 1
    for card in range(cards - 1, -1, -1):
        for room in range(rooms):
            total = odds[card, holders] * ways[card + 1, room]
            for holder in range(holders):
                step = steps[room, holder]
                total += odds[card, holder] * ways[card + 1, room - step] * (step > 0)
            ways[card, room] = total
    if ways[0, rooms - 1] == 0:
        return False

    for world in range(len(worlds)):
        room = rooms - 1
        for card in range(cards):
            left = dice[world, card] * ways[card, room]
            for holder in range(holders):
                step = steps[room, holder]
                left -= odds[card, holder] * ways[card + 1, room - step] * (step > 0)
                if left < 0:
                    worlds[world, holder] |= bits[card]
                    room -= step
                    break
    return True
