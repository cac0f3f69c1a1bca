"""Where each seat is drawn. The viewer sits at the bottom, and play goes clockwise."""

import math
from dataclasses import dataclass
from functools import cache


@dataclass(frozen=True, slots=True)
class Spot:
    seat: int
    side: str
    #: The way from the middle of the table to this seat, as CSS variables from -1 to 1.
    direction: str


def spots(seats: int, viewer: int | None) -> list[Spot]:
    """Every seat, clockwise from the viewer's."""
    return list(_spots(seats, viewer))


@cache
def _spots(seats: int, viewer: int | None) -> list[Spot]:
    others = seats - 1
    flank = 0 if others == 1 else 1 if others < 6 else 2
    sides = ["bottom", *["left"] * flank, *["top"] * (others - 2 * flank), *["right"] * flank]
    return [Spot(((viewer or 0) + step) % seats, side, _direction(step / seats)) for step, side in enumerate(sides)]


def _direction(turn: float) -> str:
    return f"--dx:{-math.sin(turn * math.tau):.2f};--dy:{math.cos(turn * math.tau):.2f}"
