"""The schema of what `games.engine.plain` writes, read from the same dataclasses, so that the two cannot drift."""

from dataclasses import fields, is_dataclass
from decimal import Decimal
from enum import Enum
from types import NoneType, UnionType
from typing import Any, get_args, get_origin, get_type_hints

from core.refusals import camel_case
from games.engine.plain import plain
from games.registry import GameType

Schema = dict[str, Any]

_SIMPLE = {bool: "boolean", int: "integer", float: "number", Decimal: "number", str: "string"}


def view_outline(game: GameType) -> Schema:
    view = get_type_hints(game.rules.view).get("return")
    return {"title": f"{game.title} view", **(outline(view) if view else {})}


def outline(kind: Any) -> Schema:
    if isinstance(kind, UnionType):
        choices = _any_of([choice for choice in get_args(kind) if choice is not NoneType])
        return _or_null(choices) if NoneType in get_args(kind) else choices
    if get_origin(kind) in (tuple, list, frozenset):
        return {"type": "array", "items": _any_of([item for item in get_args(kind) if item is not ...])}
    if kind in _SIMPLE:
        return {"type": _SIMPLE[kind]}
    if issubclass(kind, Enum):
        values = plain(list(kind))
        return {"type": _SIMPLE[type(values[0])], "enum": values}
    if kind.__str__ is not object.__str__:
        return {"type": "string"}
    if not is_dataclass(kind):
        raise TypeError(f"{kind.__name__} has no JSON form")
    hints = get_type_hints(kind)
    properties = {camel_case(field.name): outline(hints[field.name]) for field in fields(kind)}
    return {"type": "object", "properties": properties, "required": list(properties)}


def _any_of(kinds: list[Any]) -> Schema:
    different: list[Schema] = []
    for schema in map(outline, kinds):
        if schema not in different:
            different.append(schema)
    return different[0] if len(different) == 1 else {"anyOf": different}


def _or_null(schema: Schema) -> Schema:
    return {**schema, "nullable": True, **({"enum": [*schema["enum"], None]} if "enum" in schema else {})}
