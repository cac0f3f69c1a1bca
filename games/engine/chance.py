"""Shuffles and lots. The log keeps what came out, not a seed, so a replay depends on no random generator."""

from collections.abc import Iterable, Sequence
from random import Random
from typing import Protocol, TypeVar

Item = TypeVar("Item")
Draws = Sequence[Sequence[str]]


class Chance(Protocol):
    def shuffled(self, items: Iterable[Item]) -> tuple[Item, ...]:
        """The items in a random order. `str(item)` names each one in the log. Take the first to draw a lot."""


class FreshChance:
    """Shuffles for real, and notes each outcome in `draws`."""

    def __init__(self, source: Random) -> None:
        self._source = source
        self.draws: list[list[str]] = []

    def shuffled(self, items: Iterable[Item]) -> tuple[Item, ...]:
        order = list(items)
        self._source.shuffle(order)
        self.draws.append([str(item) for item in order])
        return tuple(order)


class RecordedChance:
    """Repeats the outcomes that a `FreshChance` noted."""

    def __init__(self, draws: Draws) -> None:
        self._draws = iter(draws)

    def shuffled(self, items: Iterable[Item]) -> tuple[Item, ...]:
        by_name = {str(item): item for item in items}
        return tuple(by_name[name] for name in next(self._draws))


class KeyedChance(FreshChance):
    """Shuffles the same pack in the same way for everybody who has the same key."""

    def __init__(self, key: str) -> None:
        super().__init__(Random())
        self._key = key

    def shuffled(self, items: Iterable[Item]) -> tuple[Item, ...]:
        pack = list(items)
        # With the pack in the seed, reshuffling some discards says nothing of a deal, and shifts none.
        self._source.seed(f"{self._key}/{' '.join(map(str, pack))}")
        return super().shuffled(pack)
