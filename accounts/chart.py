"""The geometry of a rating chart. Places are percentages, so that the template's SVG fits any width."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

_STEPS = (25, 50, 100, 250, 500, 1000)


@dataclass(frozen=True)
class Chart:
    #: For a `<polyline>` in a 100 by 100 box.
    line: str
    #: Each level's points, and how far down it lies.
    levels: tuple[tuple[int, str], ...]
    first: int
    last: int
    games: int


def chart_of(points: Sequence[int]) -> Chart:
    """`points` are the rating before the first game shown, and after each."""
    step = next((step for step in _STEPS if max(points) - min(points) <= 4 * step), _STEPS[-1])
    bottom = math.floor(min(points) / step) * step
    top = max(math.ceil(max(points) / step) * step, bottom + step)

    def down(value: int) -> str:
        return f"{100 * (top - value) / (top - bottom):.1f}"

    games = len(points) - 1
    return Chart(
        line=" ".join(f"{100 * index / games:.1f},{down(value)}" for index, value in enumerate(points)),
        levels=tuple((level, down(level)) for level in range(bottom, top + 1, step)),
        first=points[0],
        last=points[-1],
        games=games,
    )
