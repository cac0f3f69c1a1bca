from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from accounts.models import User
from accounts.views.players import player_named, way_back
from core.refusals import Refusal
from games.pages.home import offered_games
from games.pages.visitors import table_for
from lobby.models import Table
from social import friends, invitations, mail, turns
from social.forms import WishForm
from social.friends import Tie
from social.models import Wish
from social.notices import read_notices


def _button(press: Callable[..., Table | None]) -> Callable[..., HttpResponse]:
    """`press` gets the user, and may return a table to go to. Otherwise it is back to the page, with any refusal."""

    @require_POST
    @wraps(press)
    def view(request: HttpRequest, **names: Any) -> HttpResponse:
        back = way_back(request, reverse("friends"))
        if not isinstance(request.user, User):
            return redirect_to_login(back)
        try:
            return redirect(press(request, request.user, **names) or back)
        except Refusal as refusal:
            messages.error(request, refusal.translated(_))
            return redirect(back)

    return view


@require_safe
@never_cache
def friends_page(request: HttpRequest) -> HttpResponse:
    if not isinstance(request.user, User):
        return redirect_to_login(request.get_full_path())
    contacts = friends.contacts_of(request.user)
    context = {
        **{tie.value: [contact for contact in contacts if contact.tie is tie] for tie in Tie},
        "suggested": friends.played_with_lately(request.user),
        "games": offered_games(),
    }
    return render(request, "social/friends.html", context)


@_button
def befriend(request: HttpRequest, user: User, username: str) -> None:
    other = player_named(username)
    tie = friends.befriend(user=user, other=other)
    text = _("You and %(name)s are friends.") if tie is Tie.FRIEND else _("You have asked %(name)s to be friends.")
    messages.success(request, text % {"name": other.display_name})


@_button
def part(request: HttpRequest, user: User, username: str) -> None:
    friends.part(user=user, other=player_named(username))


@_button
def invite(request: HttpRequest, user: User, username: str) -> Table:
    """To the table whose code is `table`, or else to a new one for `play`."""
    friend = player_named(username)
    if code := request.POST.get("table"):
        invitations.invite(sender=user, friend=friend, table=(table := table_for(request, code)))
    else:
        table = invitations.invite_to_new_table(sender=user, friend=friend, game=request.POST.get("play", ""))
    return table


@_button
def accept(request: HttpRequest, user: User, number: int) -> Table:
    return invitations.accept(user=user, invitation_id=number)


@_button
def decline(request: HttpRequest, user: User, number: int) -> None:
    invitations.decline(user=user, invitation_id=number)


@require_safe
@never_cache
def poll(request: HttpRequest) -> HttpResponse:
    """What the socket would send, where none gets through."""
    user_id = request.user.pk or 0
    return JsonResponse(read_notices([user_id])[user_id].message())


@require_http_methods(["GET", "HEAD", "POST"])
def wishes(request: HttpRequest) -> HttpResponse:
    if not isinstance(user := request.user, User):
        return redirect_to_login(request.get_full_path())
    wish = Wish.objects.filter(user=user).values("in_browser", "by_mail").first()
    form = WishForm(request.POST if request.method == "POST" else None, initial=dict(wish or {}), label_suffix="")
    if user.is_guest:
        del form.fields["by_mail"]
    if not form.is_valid():
        return render(request, "social/wishes.html", {"form": form})
    turns.set_wish(user, **{"by_mail": False, **form.cleaned_data}, language=get_language())
    if form.cleaned_data.get("by_mail") and not user.is_verified:
        messages.warning(request, _("Mail starts once you have verified your address."))
        return redirect(request.get_full_path())
    messages.success(request, _("Saved."))
    return redirect(way_back(request, request.path))


@csrf_exempt  # a mail program's own "unsubscribe" posts here, and the link is its proof
@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def stop_mail(request: HttpRequest, token: str) -> HttpResponse:
    """It takes a press, because mail scanners open every link."""
    wish = mail.wish_behind(token)
    if request.method == "POST":
        wish.update(by_mail=False)
    return render(request, "social/stop.html", {"is_on": wish.filter(by_mail=True).exists()})
