from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.validators import validate_display_name
from games.engine.series import has_deals
from games.pages import wording as table_wording
from games.pages.forms import CLOCKS, USUAL_CLOCK
from games.pages.option_fields import chosen_options, option_fields, set_cards
from games.registry import GameType
from lobby.options import SLOW_TURN_SECONDS
from tournaments import formats, models
from tournaments.pages.wording import duration

_ROUND_MINUTES = (5, 10, 15, 20, 30, 45, 60, 120)
_BREAK_SECONDS = (10, 30, 60, 120, 300, 600)


class RoundsForm(forms.Form):
    rounds = forms.IntegerField(label=_("Rounds"), min_value=1, max_value=models.MOST_ROUNDS, initial=4)


class TournamentForm(RoundsForm):
    """Its fields but the rules' are named as `organising.create`'s arguments are."""

    name = forms.CharField(label=_("Name of the tournament"), max_length=100, validators=[validate_display_name])

    def __init__(self, game: GameType, data: Any = None) -> None:
        super().__init__(data, label_suffix="")
        self.game = game
        self._main = {"name": self.fields["name"], "rounds": self.fields["rounds"], **_format_fields(game)}
        self._more = _pace_fields(game)
        self.fields.update(self._main | self._more | option_fields(game, game.options_of()))
        for name in game.length_options:
            del self.fields[name]

    def main_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self._main]

    def more_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self._more]

    def sets(self) -> list[dict[str, Any]]:
        """But for those that differ in the length of a game, which a round has not."""
        lengths = set(self.game.length_options)
        return [card for card in set_cards(self.game, lengths) if lengths.isdisjoint(card["named"].options)]

    def switches(self) -> list[forms.BoundField]:
        return [self[name] for name in self.game.options if name in self.fields]

    def settings(self) -> dict[str, Any]:
        options = chosen_options(self.game, self.cleaned_data | dict.fromkeys(self.game.length_options, ""))
        chosen = {name.removeprefix("round_of_"): self.cleaned_data[name] for name in self._main | self._more}
        return chosen | {"options": options}


def _format_fields(game: GameType) -> dict[str, forms.Field]:
    fields: dict[str, forms.Field] = {}
    if has_deals(game.rules):
        fields["duplicate"] = forms.BooleanField(
            label=_("Duplicate"),
            help_text=_("Every table gets the same cards, so luck counts for less. Best with three tables or more."),
            required=False,
        )
    if formats.has_partners(game):
        fields["fixed_pairs"] = forms.BooleanField(
            label=_("Fixed pairs"), help_text=_("Players choose a partner, and keep them all night."), required=False
        )
    return fields


def _pace_fields(game: GameType) -> dict[str, forms.Field]:
    clocks = [(seconds, table_wording.clock(seconds)) for seconds in CLOCKS if seconds < SLOW_TURN_SECONDS]
    limits = [*((60 * minutes, duration(60 * minutes)) for minutes in _ROUND_MINUTES), (0, _("No limit"))]
    fields: dict[str, forms.Field] = {}
    if has_deals(game.rules):
        # Not `deals`, which is an option of a game too.
        fields["round_of_deals"] = forms.IntegerField(
            label=_("Deals in a round"), min_value=1, max_value=models.MOST_DEALS, initial=game.usual_deals
        )
    if len(game.seat_counts) > 1:
        fields["seats"] = _one_of(_("Seats at a table"), [(each, each) for each in game.seat_counts], game.usual_seats)
    return fields | {
        "turn_seconds": _one_of(_("Turn clock"), clocks, USUAL_CLOCK),
        "round_seconds": _one_of(
            _("Time for a round"),
            limits,
            models.USUAL_ROUND_SECONDS,
            _("When it is up, bots finish the tables that are still playing."),
        ),
        "break_seconds": _one_of(
            _("Break between rounds"), [(each, duration(each)) for each in _BREAK_SECONDS], models.USUAL_BREAK_SECONDS
        ),
        "bot_level": forms.ChoiceField(
            label=_("Bots on the empty chairs"),
            choices=[(level, name) for level, name in table_wording.levels(game) if level in game.bots],
            initial="normal",
        ),
    }


def _one_of(label: Any, choices: Any, initial: int, help_text: Any = "") -> forms.Field:
    return forms.TypedChoiceField(label=label, choices=choices, coerce=int, initial=initial, help_text=help_text)
