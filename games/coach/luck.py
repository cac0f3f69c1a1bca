"""Was it the cards? A seat's hands beside all those that it might have been dealt."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from math import sqrt
from random import Random
from statistics import fmean
from typing import Any

SAMPLES = 1000
AVERAGE = 50
#: The standard deviation of a standing, which is even between 0 and 100.
SPREAD = 100 / sqrt(12)


def standing(hand: Sequence[Any], deck: tuple[Any, ...], worth: Callable[..., float], *terms: object) -> float:
    """The percentage of hands of its size that have less `worth(hand, *terms)`. An equal one counts as half."""
    worths, own = _worths(deck, len(hand), worth, terms), round(worth(tuple(hand), *terms), 6)
    return 100 * (bisect_left(worths, own) + bisect_right(worths, own)) / (2 * SAMPLES)


@cache
def _worths(deck: tuple[Any, ...], size: int, worth: Callable[..., float], terms: tuple[object, ...]) -> list[float]:
    rng = Random(0)
    return sorted(round(worth(tuple(rng.sample(deck, size)), *terms), 6) for _ in range(SAMPLES))


@dataclass(frozen=True)
class Luck:
    standings: Sequence[float]

    @property
    def mean(self) -> float:
        return fmean(self.standings)

    @property
    def leaning(self) -> int:
        """1 for good cards, -1 for poor ones, and 0 for those of two games in three."""
        is_usual = abs(self.mean - AVERAGE) <= self._error
        return 0 if is_usual else 1 if self.mean > AVERAGE else -1

    @property
    def fair_range(self) -> tuple[float, float]:
        """Where fair shuffles put the mean of so many hands, about 19 times in 20."""
        reach = min(1.96 * self._error, 0.95 * AVERAGE)
        return AVERAGE - reach, AVERAGE + reach

    @property
    def bars(self) -> list[tuple[bool, int]]:
        """For each hand, whether it was below the average, and how far from it in percent of the furthest."""
        return [(each < AVERAGE, round(100 * abs(each - AVERAGE) / AVERAGE)) for each in self.standings]

    @property
    def _error(self) -> float:
        return SPREAD / sqrt(len(self.standings))
