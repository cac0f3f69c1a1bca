from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.admin.forms import TermField
from chat.reports.models import Report


class ReportForm(forms.Form):
    reason = forms.ChoiceField(label=_("What is wrong?"), choices=Report.Reason.choices)
    note = forms.CharField(
        label=_("Anything the moderators should know"),
        max_length=500,
        required=False,
        widget=forms.Textarea({"rows": 3}),
    )
    block = forms.BooleanField(label=_("Block this player too"), required=False)


class ResolutionForm(forms.Form):
    outcome = forms.ChoiceField(choices=[choice for choice in Report.Status.choices if choice[0] != Report.Status.OPEN])
    reason = forms.CharField(
        label=_("Reason"), max_length=300, required=False, help_text=_("The player is shown this.")
    )
    lasts = TermField()
