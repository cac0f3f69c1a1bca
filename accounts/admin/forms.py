from collections.abc import Sequence
from datetime import timedelta
from typing import TYPE_CHECKING, Any

from django import forms
from django.contrib.admin.widgets import AutocompleteSelect
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.models import Sanction, User
from accounts.sanctions import check_may_sanction
from core.refusals import Refusal

if TYPE_CHECKING:  # generic in the stubs alone
    ModelForm = forms.ModelForm[Sanction]
else:
    ModelForm = forms.ModelForm

_TERMS = [(1, _("An hour")), (24, _("A day")), (168, _("A week")), (720, _("30 days")), (0, _("Until it is lifted"))]


class TermField(forms.TypedChoiceField):
    """How long a sanction lasts: a `timedelta`, or None for no end."""

    def __init__(self) -> None:
        super().__init__(
            label=_("Lasts"), choices=_TERMS, initial=24, coerce=lambda hours: timedelta(hours=int(hours)) or None
        )


class PlayerSelect(AutocompleteSelect):
    """Django's own looks up whatever was sent when it shows the form again, and fails if that is no id."""

    def optgroups(self, name: str, value: Sequence[str], attrs: Any = None) -> Any:
        try:
            forms.ModelMultipleChoiceField(User.objects.all()).clean(value)
        except (forms.ValidationError, OverflowError):
            value = []
        return super().optgroups(name, value, attrs)


class SanctionForm(ModelForm):
    author: User
    lasts = TermField()

    class Meta:
        model = Sanction
        fields = ["user", "kind", "reason"]

    def clean_user(self) -> Any:
        try:
            check_may_sanction(author=self.author, user=self.cleaned_data["user"])
        except Refusal as refusal:
            raise forms.ValidationError(refusal.translated(gettext)) from None
        return self.cleaned_data["user"]
