"""A series: a game of exactly so many deals, whatever the score, as tournaments play.

In a series the same shuffles give each seat the same cards, however the play goes, so tables can be compared deal by
deal. The site asks for one with the option `series`, which no host can choose.
"""

from collections.abc import Sequence
from typing import Any, Protocol, cast

from games.engine.rules import AnyRules, Options

OPTION = "series"

#: What one deal was worth to each seat. Higher is better, and partners have the same.
DealScores = tuple[int, ...]


class InSeries(Protocol):
    """The part of the rules that a game without deals leaves out. Its `start` heeds `length_of(options)`."""

    def deal_scores(self, state: Any) -> Sequence[DealScores]:
        """For each deal of the series that is over."""


def length_of(options: Options) -> int:
    """0 for an ordinary game."""
    return int(options.get(OPTION, 0))


def has_deals(rules: AnyRules) -> bool:
    return hasattr(rules, "deal_scores")


def deal_scores(rules: AnyRules, state: object) -> Sequence[DealScores]:
    return cast(InSeries, rules).deal_scores(state) if has_deals(rules) else ()


def net_of_partnerships(points: Sequence[int]) -> DealScores:
    """From each side's points: for each of four seats, its own side's less the other's."""
    lead = points[0] - points[1]
    return lead, -lead, lead, -lead
