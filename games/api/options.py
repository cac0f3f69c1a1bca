"""A game's table options in a request."""

from collections.abc import Sequence
from typing import Any

from rest_framework import serializers

from core.serializers import Flag, Word


class _Choice(Word):
    """A choice that is a number may come as one, or as text."""

    def to_internal_value(self, data: Any) -> Any:
        is_number = isinstance(data, int | float) and not isinstance(data, bool)
        return super().to_internal_value(str(data).removesuffix(".0") if is_number else data)


def option_field(choices: Sequence[str | bool], help_text: str) -> serializers.Field[Any, Any, Any, Any]:
    """Whatever is wrong with a value, the answer lists the choices."""
    listed = f"Choose one of: {', '.join(str(choice).lower() for choice in choices)}."
    messages = {"invalid": listed, "null": listed}
    common: dict[str, Any] = {"required": False, "help_text": help_text, "error_messages": messages}
    return Flag(**common) if isinstance(choices[0], bool) else _Choice(choices, **common)
