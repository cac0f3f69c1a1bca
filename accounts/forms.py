from typing import Any

from django import forms
from django.contrib.auth import authenticate
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from accounts.validators import validate_avatar_url, validate_display_name


class ProfileForm(forms.Form):
    display_name = forms.CharField(
        label=_("Display name"),
        help_text=_("What others see at the table."),
        max_length=50,
        validators=[validate_display_name],
    )
    avatar_url = forms.CharField(
        label=_("Address of your picture"),
        help_text=_("Optional. It starts with https://."),
        max_length=500,
        required=False,
        validators=[validate_avatar_url],
        widget=forms.URLInput,
    )


class TokenForm(forms.Form):
    name = forms.CharField(label=_("What is it for?"), max_length=50, validators=[validate_display_name])

    def __init__(self, *args: Any, user: User) -> None:
        super().__init__(*args)
        self.user = user

    def clean_name(self) -> str:
        """Reloading the page that shows a new token sends this form again, and must not make a second."""
        name: str = self.cleaned_data["name"]
        if self.user.personal_tokens.filter(name=name).exists():
            raise forms.ValidationError(_("You have a token with this name. Revoke it, or choose another name."))
        return name


class ProofForm(forms.Form):
    """Asks for the password or, of someone who signs in through a provider and has none, for the username."""

    proof = forms.CharField(label=_("Your password"), strip=False, widget=forms.PasswordInput)

    def __init__(self, *args: Any, request: HttpRequest, user: User) -> None:
        super().__init__(*args)
        self.request, self.user = request, user
        if not user.has_usable_password():
            self.fields["proof"] = forms.CharField(label=_("Your username"))

    def clean_proof(self) -> None:
        proof, username = self.cleaned_data["proof"], self.user.username
        if not self.user.has_usable_password():
            if proof.lower() != username.lower():
                raise forms.ValidationError(_("That is not your username."))
        elif authenticate(self.request, username=username, password=proof) != self.user:
            raise forms.ValidationError(_("That is not your password."))


class EmailForm(ProofForm):
    email = forms.EmailField(label=_("New e-mail address"), max_length=254)
    field_order = ["email"]

    def clean_email(self) -> str:
        email: str = self.cleaned_data["email"]
        if User.objects.with_email(email).exclude(pk=self.user.pk).exists():
            raise forms.ValidationError(_("Another account has this e-mail address."))
        return email
