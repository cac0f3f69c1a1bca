from collections.abc import Sequence

from django import forms
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from accounts.admin.forms import TermField
from accounts.statistics import game_titles
from chat.reports.models import Report
from lobby.models import Table


class ReportForm(forms.Form):
    reason = forms.ChoiceField(label=_("What is wrong?"), choices=Report.Reason.choices)
    note = forms.CharField(
        label=_("Anything the moderators should know"),
        max_length=500,
        required=False,
        widget=forms.Textarea({"rows": 3}),
    )
    block = forms.BooleanField(label=_("Block this player too"), required=False)

    def offer(self, tables: Sequence[Table]) -> None:
        """Ask which of these games it is about."""
        titles = game_titles()
        choices = [
            (one.code, f"{titles.get(one.game, one.game)} · {date_format(one.created_at)} · {one.code}")
            for one in tables
        ]
        self.fields["table"] = forms.ChoiceField(label=_("In which game?"), choices=choices, required=False)
        self.order_fields(["reason", "table"])


class ResolutionForm(forms.Form):
    outcome = forms.ChoiceField(choices=[choice for choice in Report.Status.choices if choice[0] != Report.Status.OPEN])
    reason = forms.CharField(
        label=_("Reason"), max_length=300, required=False, help_text=_("The player is shown this.")
    )
    lasts = TermField()
