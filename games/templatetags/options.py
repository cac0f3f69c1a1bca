"""`{% load options %}`: the rules in force at a table."""

from django import template
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from core.languages import once_a_language
from games.engine.rules import Options
from games.pages import wording
from games.registry import game_type

register = template.Library()


@register.simple_tag
def rules_in_force(game: str, options: Options, folded: bool = True) -> SafeString:
    """Their name, and each with its line of explanation: folded away as one of the table's papers, or laid open."""
    return _drawn(game, tuple(options.items()), folded)


@once_a_language
def _drawn(game: str, options: tuple[tuple[str, str | bool], ...], folded: bool) -> SafeString:
    rules = wording.rules_in_force(game_type(game), dict(options))
    return render_to_string("games/in_force.html", {"rules": rules, "folded": folded})
