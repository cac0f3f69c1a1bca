"""A template that is included with `only` can read nothing but its arguments, so equal arguments draw it once.

That is what makes it safe to share between viewers: nobody gets a part for values that they did not bring.
"""

from collections.abc import Callable, Sequence
from enum import Enum
from typing import Any

from django.utils.functional import Promise

_MOST_REMEMBERED = 4096


class Part:
    def __init__(self, render: Callable[[dict[str, Any]], str], names: Sequence[str]) -> None:
        self._render, self._names = render, names
        # Two generations: what has not been asked for since the last turn-over goes at the next.
        self._recent: dict[tuple[object, ...], str] = {}
        self._older: dict[tuple[object, ...], str] = {}

    def __call__(self, *values: object) -> str:
        key = (*values, *map(type, values))
        try:
            if (output := self._recent.get(key)) is not None:
                return output
        except TypeError:  # such as a list
            return self._drawn(values)
        if (output := self._older.get(key)) is None:
            output = self._drawn(values)
            if not _is_frozen(values):
                return output
        if len(self._recent) >= _MOST_REMEMBERED:
            self._older, self._recent = self._recent, {}
        self._recent[key] = output
        return output

    def _drawn(self, values: Sequence[object]) -> str:
        return self._render(dict(zip(self._names, values, strict=True)))


def _is_frozen(value: Any) -> bool:
    if value is None or isinstance(value, (str, int, Enum, range, Promise)):
        return True
    if isinstance(value, (tuple, frozenset)):
        return all(map(_is_frozen, value))
    shape = getattr(value, "__dataclass_params__", None)
    if not (shape and shape.frozen and shape.eq):
        return False
    return all(field.compare and _is_frozen(getattr(value, name)) for name, field in value.__dataclass_fields__.items())
