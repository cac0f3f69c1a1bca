"""Django templates, turned into Python functions for the parts of pages that are drawn at every move.

The output is Django's own, character for character, at about a tenth of the cost. A template with a tag that
`source.Writer` does not know is rendered by Django as usual.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from django.template import Context, Engine, Template
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from core.compiled.source import Unsupported, Writer

Renderer = Callable[[dict[str, Any]], str]


def render(names: Sequence[str], context: dict[str, Any]) -> SafeString:
    """As `render_to_string` without a request: the first of these templates that exists, in the active language."""
    return SafeString(_renderer(Engine.get_default().select_template(names), get_language())(context))


def compile_template(template: Template) -> Renderer:
    """For the active language. Raises `Unsupported`, naming the tag that stands in the way."""
    return Writer(template).function()


# By the template itself and not its name, so that one that is edited under `runserver` is compiled again.
@lru_cache(256)
def _renderer(template: Template, _language: str) -> Renderer:
    try:
        return compile_template(template)
    except Unsupported:
        return lambda context: template.render(Context(context))
