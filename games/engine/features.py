"""Pieces of a view as numbers from 0 to 1, for a learner. A game's `encoding.py` puts them together."""

from collections.abc import Collection, Iterable, Sequence

from games.engine.cards import Card
from games.engine.tricks import Plays, Trick

Features = list[float]


def one_hot(value: object, choices: Iterable[object]) -> Features:
    """All zeros for None."""
    return [float(value == choice) for choice in choices]


def among(chosen: Collection[object], choices: Iterable[object]) -> Features:
    return [float(choice in chosen) for choice in choices]


def share(value: float, most: float) -> float:
    return min(1, max(0, value / most))


def seats_from(seat: int, seats: int) -> list[int]:
    """The viewer first, so that what is learnt in one chair holds in any."""
    return [(seat + step) % seats for step in range(seats)]


def cards_played(trick: Plays, tricks: Sequence[Trick], order: Sequence[int], deck: Sequence[Card]) -> Features:
    """The card that was led, then for each seat its card on the table and those in the deal's finished tricks."""
    features = one_hot(trick[0].card if trick else None, deck)
    for seat in order:
        for plays in trick, [play for done in tricks for play in done.plays]:
            features += among({play.card for play in plays if play.seat == seat}, deck)
    return features
