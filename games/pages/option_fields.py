"""The part of a table's form that chooses the rules: the named sets, and under them a switch for each option."""

import json
from collections.abc import Collection, Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from games.engine.rules import Options
from games.pages import wording
from games.registry import GameType

#: The field that names a set, and its value for "whatever the switches say".
SET, CUSTOM = "rules", "custom"
#: The switches as the page first showed them.
SHOWN = "shown"


def option_fields(game: GameType, start: Options) -> dict[str, forms.Field]:
    fields = {name: _switch(game, name, value) for name, value in start.items()}
    if game.option_sets:
        named = game.set_of(start)
        choices = [*((each.key, each.label) for each in game.option_sets), (CUSTOM, _("House rules"))]
        fields[SET] = forms.ChoiceField(choices=choices, required=False, initial=named.key if named else CUSTOM)
        fields[SHOWN] = forms.CharField(required=False, widget=forms.HiddenInput, initial=" ".join(_spelt(start)))
    return fields


def chosen_options(game: GameType, cleaned: Mapping[str, Any]) -> dict[str, str | bool]:
    """Without JavaScript, picking a set moves no switch. So the set counts, and any switch that was moved by hand."""
    switches = game.with_defaults({name: cleaned[name] for name in game.options if cleaned[name] != ""})
    if cleaned.get(SET, "") in {"", CUSTOM}:
        return switches
    shown = cleaned[SHOWN].split()
    moved = {name: switches[name] for name, word in zip(switches, _spelt(switches), strict=True) if word not in shown}
    return game.options_of(cleaned[SET]) | (moved if shown else {})


def set_cards(game: GameType, without: Collection[str] = ()) -> list[dict[str, Any]]:
    """Each set as the page offers it. Its script reads `switches`, so they are `without` those that the form lacks."""
    return [
        {"named": named, "switches": json.dumps({name: value for name, value in options if name not in without})}
        for named in game.option_sets
        for options in [game.options_of(named.key).items()]
    ]


def _spelt(options: Options) -> list[str]:
    return [f"{name}={value}" for name, value in options.items()]


def _switch(game: GameType, name: str, value: str | bool) -> forms.Field:
    words = wording.option_label(game, name)
    common: dict[str, Any] = {"label": words.label, "help_text": words.explanation, "initial": value, "required": False}
    if isinstance(value, bool):
        return forms.BooleanField(**common)
    values = game.options[name]
    if all(str(each).isdecimal() for each in values):
        values = sorted(values, key=int)
    choices = [(each, words.choices.get(each, each)) for each in values]
    return forms.ChoiceField(choices=choices, widget=forms.RadioSelect, **common)
