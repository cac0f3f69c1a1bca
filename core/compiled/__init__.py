"""Django templates, turned into Python functions for the parts of pages that are drawn at every move.

The output is Django's own, but for the templates' indentation, at about a tenth of the cost. A template with a tag
that `source.Writer` does not know is rendered by Django as usual.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from django.conf import settings
from django.template import Context, Engine, Template
from django.utils.safestring import SafeString

from core.compiled.source import Unsupported, Writer
from core.languages import language

Renderer = Callable[[dict[str, Any]], str]


def render(names: Sequence[str], context: dict[str, Any]) -> SafeString:
    """As `render_to_string` without a request: the first of these templates that exists, in the active language."""
    find = _template.__wrapped__ if settings.DEBUG else _template
    return SafeString(_renderer(find(Engine.get_default(), *names), language())(context))


@lru_cache(256)
def _template(engine: Engine, *names: str) -> Template:
    return engine.select_template(list(names))


def compile_template(template: Template, *, is_tight: bool = False) -> Renderer:
    """For the active language; `is_tight` drops indentation. Raises `Unsupported`, naming what is in the way."""
    return Writer(template, is_tight=is_tight).function()


# By the template itself and not its name, so that one that is edited under `runserver` is compiled again.
@lru_cache(256)
def _renderer(template: Template, _language: str) -> Renderer:
    try:
        return compile_template(template, is_tight=True)
    except Unsupported:
        return lambda context: template.render(Context(context))
