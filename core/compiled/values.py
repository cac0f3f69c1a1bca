"""What a compiled template calls as it runs. Each function takes the quick way where it can, and else Django's."""

import html
from collections.abc import Callable, Sequence
from enum import Enum
from functools import lru_cache
from itertools import groupby
from typing import Any

from django.template import Context, Node, Template, Variable, VariableDoesNotExist
from django.template.base import render_value_in_context
from django.template.defaulttags import GroupedResult
from django.utils.html import conditional_escape
from django.utils.safestring import SafeData, SafeString, mark_safe

_PLAIN_CONTEXT = Context()
_MOST_REMEMBERED = 2048
_escaped: Callable[[str], str] = lru_cache(8192)(html.escape)


class _Missing:
    """It can be called, so that one test finds both a name that is not there and a method that Django would call."""

    __slots__ = ()

    def __call__(self) -> None:
        raise NotImplementedError


MISSING = _Missing()


def look_up(template: Template, scope: dict[str, Any], variable: Variable, otherwise: object) -> Any:
    """For a variable that is not a plain chain of attributes. Pages often ask for what is not there: that is quick."""
    value: Any = scope
    for name in variable.lookups or ():
        if type(value) is dict and name in value:
            value = value[name]
        elif hasattr(value, name):
            value = getattr(value, name)
        elif value is None or (type(value) is dict and not name.isdigit()):
            return otherwise
        else:
            break
        if callable(value):
            break
    else:
        return value
    try:
        return variable.resolve(context_of(template, scope))
    except VariableDoesNotExist:
        return otherwise


def context_of(template: Template, scope: dict[str, Any]) -> Context:
    context = Context(dict(scope))
    context.template = template
    return context


def text(value: object) -> str:
    """`{{ value }}`, escaped."""
    if type(value) is SafeString:
        return value
    if type(value) is str:
        return _escaped(value)
    if type(value) is int and 0 <= value < 1000:  # no language groups these digits
        return str(value)
    return render_value_in_context(value, _PLAIN_CONTEXT)


def tag_output(value: Any) -> str:
    if type(value) is SafeString:
        return value
    return _escaped(value) if type(value) is str else conditional_escape(value)


def keeping_safe(apply: Callable[..., Any], value: object, *arguments: object) -> Any:
    result = apply(value, *arguments)
    return mark_safe(result) if isinstance(value, SafeData) else result


def holds(compare: Callable[[Any, Any], object], left: object, right: object) -> object:
    """In a template, a comparison that cannot be made is false."""
    try:
        return compare(left, right)
    except Exception:
        return False


def sized(items: Any) -> Any:
    return () if items is None else items if hasattr(items, "__len__") else list(items)


def forloop(index: int, count: int, parent: object) -> dict[str, object]:
    return {
        "counter0": index,
        "counter": index + 1,
        "revcounter": count - index,
        "revcounter0": count - index - 1,
        "first": index == 0,
        "last": index == count - 1,
        "parentloop": parent,
    }


def regrouped(items: Sequence[object], keys: Sequence[object]) -> list[GroupedResult]:
    runs = groupby(zip(keys, items, strict=True), lambda pair: pair[0])
    return [GroupedResult(key, [item for _key, item in run]) for key, run in runs]


class Remembered:
    """One of Django's tags, such as `url`, whose output follows from the values that it is given."""

    def __init__(self, template: Template, node: Node, target: str | None) -> None:
        self._template, self._node, self._target = template, node, target
        self._known: dict[tuple[object, ...], str] = {}

    def __call__(self, scope: dict[str, Any], *values: object) -> str:
        # With their types, or text that is marked safe would answer for the same text that is not.
        key = (*values, *map(type, values))
        try:
            return self._known[key]
        except (KeyError, TypeError):
            context = context_of(self._template, scope)
            output = self._node.render(context)
            output = context[self._target] if self._target else output
        if all(value is None or isinstance(value, str | int | Enum) for value in values):
            if len(self._known) >= _MOST_REMEMBERED:
                self._known.clear()
            self._known[key] = output
        return output
