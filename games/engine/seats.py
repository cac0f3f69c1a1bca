"""Going round the table, and values that are kept seat by seat."""

from typing import TypeVar

Value = TypeVar("Value")

PARTNERSHIPS = ((0, 2), (1, 3))


def in_turn(first: int, seats: int) -> tuple[int, ...]:
    """Every seat once, in order of play."""
    return tuple((first + offset) % seats for offset in range(seats))


def with_seat(values: tuple[Value, ...], seat: int, value: Value) -> tuple[Value, ...]:
    return (*values[:seat], value, *values[seat + 1 :])


def team_of(seat: int) -> int:
    return seat % 2


def partner_of(seat: int) -> int:
    return (seat + 2) % 4
