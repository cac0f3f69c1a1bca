"""What "Play now" deals: the bots' level and the rules that the player last chose beside it."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.preferences import preferences_of
from games.pages import wording
from games.pages.forms import TableForm
from games.pages.option_fields import chosen_options
from games.registry import GameType

USUAL_LEVEL = "normal"


def last_choice(user: object, game: GameType) -> dict[str, Any]:
    """The `level` and `options`, but for any that the game no longer has."""
    stored = preferences_of(user).play_now.get(game.name, {})
    kept = {name: value for name, value in stored.get("options", {}).items() if value in game.options.get(name, ())}
    level = stored.get("level")
    return {"level": level if level in game.bots else USUAL_LEVEL, "options": game.options_of() | kept}


def in_words(user: object, game: GameType) -> str:
    """The level, and the rules unless they are the usual ones."""
    choice = last_choice(user, game)
    level = _("Bots: %(level)s") % {"level": wording.LEVELS.get(choice["level"], choice["level"])}
    if choice["options"] == game.options_of():
        return level
    return f"{level} · {wording.rules_in_force(game, choice['options']).name or _('House rules')}"


class SoloForm(TableForm):
    """A table's form, with the bots' level in place of all that is not about the rules."""

    def __init__(self, game: GameType, data: Any, level: str, options: dict[str, Any]) -> None:
        super().__init__(game, data, options)
        for field in super().table_fields():
            del self.fields[field.name]
        self.fields["level"] = forms.ChoiceField(
            label=_("How well the bots play"),
            choices=[(each, wording.LEVELS.get(each, each)) for each in game.bots],
            initial=level,
            widget=forms.RadioSelect,
        )

    def table_fields(self) -> list[forms.BoundField]:
        """None, because the page puts the level before the rules."""
        return []

    def choice(self) -> dict[str, Any]:
        return {"level": self.cleaned_data["level"], "options": chosen_options(self.game, self.cleaned_data)}
