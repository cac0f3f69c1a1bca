"""The page of preferences, which a guest has too."""

from dataclasses import asdict

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from accounts.models import User
from accounts.names import needs_a_name
from accounts.preferences import change_preferences, preferences_of
from accounts.views.players import way_back
from games import services
from games.pages.forms import NameForm
from games.pages.visitors import user_or_guest


class PreferencesForm(NameForm):
    pace = forms.ChoiceField(
        label=_("The bots’ pace at your own tables"),
        choices=[("slow", _("Slow")), ("normal", _("Normal")), ("fast", _("Fast"))],
        widget=forms.RadioSelect,
    )
    play_forced = forms.BooleanField(
        label=_("Play a forced card for me"),
        help_text=_("It takes about as long as you do, so nobody can tell that you had no choice."),
        required=False,
    )
    tap_twice = forms.BooleanField(
        label=_("Tap twice to play"), help_text=_("The first tap only lifts the card."), required=False
    )
    four_colours = forms.BooleanField(
        label=_("Four suit colours"), help_text=_("Clubs are green, and diamonds blue."), required=False
    )
    local_letters = forms.BooleanField(
        label=_("Card letters in the page’s language"),
        help_text=_("V, D and R for J, Q and K, in Portuguese and French."),
        required=False,
    )


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def preferences(request: HttpRequest) -> HttpResponse:
    user = request.user
    now = asdict(preferences_of(user)) | {
        "display_name": "" if needs_a_name(user) else getattr(user, "display_name", "")
    }
    form = PreferencesForm(request.POST if request.method == "POST" else None, initial=now, label_suffix="")
    if isinstance(user, User) and not user.is_guest:  # a member's name is among the account's settings
        del form.fields["display_name"]
    back = way_back(request, "")
    if not form.is_valid():
        return render(request, "lobby/preferences.html", {"form": form, "back": back})
    user = user_or_guest(request)
    form.cleaned_data.pop("display_name", None)
    change_preferences(user, **form.cleaned_data)
    services.apply_pace(user=user)
    if not back:
        messages.success(request, gettext("Your preferences are saved."))
    return redirect(back or request.path)
