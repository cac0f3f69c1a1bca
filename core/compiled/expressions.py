"""A template's variables, filters and conditions as Python expressions."""

import operator
from functools import lru_cache, partial
from typing import Any

from django.template import Template, Variable, defaultfilters
from django.template.base import FilterExpression
from django.template.defaulttags import TemplateLiteral
from django.utils.safestring import mark_safe

from core.compiled import values

_BUILTINS = {"True", "False", "None"}
_NATIVE_OPERATORS = {"and", "or", "is", "is not", "==", "!="}
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "in": lambda item, items: item in items,
    "not in": lambda item, items: item not in items,
}
_slug_of = lru_cache(4096)(defaultfilters.slugify)
_QUICKER_FILTERS: dict[Any, Any] = {defaultfilters.slugify: lambda value: _slug_of(str(value))}


class Unsupported(Exception):
    """The template does something that only Django's own renderer does."""


class Expressions:
    """Every method returns source code. `scope` is the name of the dictionary that holds the template's variables."""

    def __init__(self, template: Template) -> None:
        self.globals: dict[str, Any] = {**vars(values), "look_up": partial(values.look_up, template)}

    def constant(self, value: object) -> str:
        """The template's text and objects reach the function by name, so none of them is ever read as code."""
        name = f"k{len(self.globals)}"
        self.globals[name] = value
        return name

    def value(self, expression: FilterExpression, scope: str, *, otherwise: str | None = "") -> str:
        """`otherwise` stands for a variable that is not there: nothing in the output, and None in a tag's test."""
        source = self.variable(expression.var, scope, otherwise)
        for apply, arguments in expression.filters:
            given = [
                self.variable(each, scope) if is_name else self.constant(mark_safe(each)) for is_name, each in arguments
            ]
            source = self._filtered(apply, [source, *given])
        return source

    def variable(self, variable: Variable | str, scope: str, otherwise: str | None = "") -> str:
        if not isinstance(variable, Variable):
            return self.constant(variable)
        if variable.translate:
            raise Unsupported(variable.var)
        if variable.lookups is None:
            return self.constant(variable.literal)
        if variable.var in _BUILTINS:
            return str(variable.var)
        first, *rest = variable.lookups
        chain = f"{scope}.get({first!r}, {'MISSING' if rest else repr(otherwise)})"
        for name in rest:
            chain = f"getattr({chain}, {name!r}, MISSING)"
        slowly = f"look_up({scope}, {self.constant(variable)}, {otherwise!r})"
        return f"({slowly} if callable(found := {chain}) else found)"

    def condition(self, test: Any, scope: str) -> str:
        if isinstance(test, TemplateLiteral):
            literal: Any = test.value
            return self.value(literal, scope, otherwise=None)
        first = self.condition(test.first, scope)
        if test.id == "not":
            return f"(not {first})"
        second = self.condition(test.second, scope)
        if test.id in _NATIVE_OPERATORS:
            return f"({first} {test.id} {second})"
        return f"holds({self.constant(_COMPARISONS[test.id])}, {first}, {second})"

    def _filtered(self, apply: Any, arguments: list[str]) -> str:
        if getattr(apply, "expects_localtime", False):
            raise Unsupported(apply.__name__)
        quick = _QUICKER_FILTERS.get(apply, apply)
        name = self.constant(partial(quick, autoescape=True) if getattr(apply, "needs_autoescape", False) else quick)
        if getattr(apply, "is_safe", False):
            return f"keeping_safe({name}, {', '.join(arguments)})"
        return f"{name}({', '.join(arguments)})"
