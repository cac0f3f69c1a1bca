from django import forms
from django.utils.translation import gettext_lazy as _


class WishForm(forms.Form):
    in_browser = forms.BooleanField(
        label=_("By a browser notification"),
        help_text=_("While any page of this site is open, also in the background."),
        required=False,
    )
    by_mail = forms.BooleanField(
        label=_("By e-mail"),
        help_text=_("One mail a turn at most, and only to a verified address."),
        required=False,
    )
