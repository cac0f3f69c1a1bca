"""Views and events as JSON values."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from decimal import Decimal
from enum import Enum
from functools import cache
from typing import Any

from core.refusals import camel_case
from games.engine.events import Event


def plain(value: Any) -> Any:
    """Dataclasses become objects with camelCase keys; those with a `__str__`, as cards and actions, become text."""
    if isinstance(value, Enum):
        return value.value
    if value is None or isinstance(value, int | float | str):
        return value
    if isinstance(value, tuple | list):
        return [plain(item) for item in value]
    if isinstance(value, frozenset):
        return sorted(plain(item) for item in value)
    if isinstance(value, Mapping):
        return {str(plain(key)): plain(item) for key, item in value.items()}
    if isinstance(value, Decimal):
        return float(value)
    kind: type = type(value)
    keys = _keys(kind)
    if keys is None:
        return str(value)
    body = {key: plain(getattr(value, name)) for name, key in keys}
    return {"type": value.kind, **body} if isinstance(value, Event) else body


@cache
def _keys(kind: type) -> tuple[tuple[str, str], ...] | None:
    if any("__str__" in vars(base) for base in kind.__mro__[:-1]):
        return None
    if not is_dataclass(kind):
        raise TypeError(f"{kind.__name__} has no JSON form")
    return tuple((field.name, camel_case(field.name)) for field in fields(kind))
