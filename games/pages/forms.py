import json
from typing import Any

from django import forms
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from accounts.validators import validate_display_name
from core.languages import once_a_language
from games.pages import wording
from games.pages.option_fields import chosen_options, option_fields, set_cards
from games.registry import GameType, game_type
from lobby.options import MAX_TURN_SECONDS, SLOW_TURN_SECONDS

CLOCKS = (0, 15, 30, 60, 300, SLOW_TURN_SECONDS, MAX_TURN_SECONDS)
#: For a public table whose host chose none: strangers cannot be left to wait for each other.
USUAL_CLOCK = 60


class NameForm(forms.Form):
    """What a visitor, or someone at the host's device, wants to be called."""

    display_name = forms.CharField(
        label=_("Your name"), max_length=30, required=False, validators=[validate_display_name]
    )

    @staticmethod
    @once_a_language
    def blank() -> SafeString:
        return render_to_string("lobby/fields.html", {"form": NameForm(label_suffix="")})


class TableForm(forms.Form):
    """A table's settings: those that every game has, and one field for each option of its rules."""

    def __init__(self, game: GameType, data: Any = None, initial: dict[str, Any] | None = None) -> None:
        """Without `initial`, the rules are those that the pages start from."""
        start = game.options_of() if initial is None else game.with_defaults(initial)
        initial = {"capacity": game.usual_seats, "turn_seconds": None, **(initial or {})}
        super().__init__(data, initial=initial, label_suffix="")
        self.game = game
        self.fields["capacity"] = forms.TypedChoiceField(
            label=_("Seats"),
            choices=[(count, count) for count in game.seat_counts],
            coerce=int,
            widget=forms.RadioSelect if len(game.seat_counts) > 1 else forms.HiddenInput,
        )
        self._rule_fields = option_fields(game, start)
        self.fields.update(self._rule_fields)
        clocks = sorted({*CLOCKS, initial["turn_seconds"] or 0})
        usual = [("", _("A minute, or none if private"))] if initial["turn_seconds"] is None else []
        self.fields["turn_seconds"] = forms.TypedChoiceField(
            label=_("Turn clock"),
            help_text=_("When it runs out, a bot makes that one move.")
            if game.stand_ins
            else _("Whoever runs out of time loses the game."),
            choices=[*usual, *((seconds, wording.clock(seconds)) for seconds in clocks)],
            coerce=int,
            required=False,
            empty_value=None,
        )
        self.fields["private"] = forms.BooleanField(
            label=_("Private table"), help_text=_("Only those with the link or the code can find it."), required=False
        )
        self.fields["unrated"] = forms.BooleanField(
            label=_("Unrated"),
            help_text=_("Otherwise the game is rated if every player has an account."),
            required=False,
        )

    @staticmethod
    def blank(game: GameType, initial: dict[str, Any] | None) -> SafeString:
        """Django's widgets are slow to make and to draw, and most hosts start from the same few choices."""
        return _draw_blank(game.name, json.dumps(initial))

    def drawn(self) -> SafeString:
        return render_to_string("lobby/table_form.html", {"form": self})

    def sets(self) -> list[dict[str, Any]]:
        return set_cards(self.game)

    def switches(self) -> list[forms.BoundField]:
        return [self[name] for name in self.game.options]

    def table_fields(self) -> list[forms.BoundField]:
        """All that is not about the rules, in the order of `fields`."""
        return [field for field in self if field.name not in self._rule_fields]

    def settings(self) -> dict[str, Any]:
        """The keywords that the lobby's services have in common."""
        clock, usual = self.cleaned_data["turn_seconds"], 0 if self.cleaned_data["private"] else USUAL_CLOCK
        return {
            "capacity": self.cleaned_data["capacity"],
            "options": chosen_options(self.game, self.cleaned_data),
            "turn_seconds": usual if clock is None else clock,
            "unrated": self.cleaned_data["unrated"],
        }


@once_a_language
def _draw_blank(game: str, initial: str) -> SafeString:
    return TableForm(game_type(game), None, json.loads(initial)).drawn()
