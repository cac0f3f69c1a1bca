"""Who is asking for a page, and which table they mean."""

from django.conf import settings
from django.contrib.auth import login
from django.http import HttpRequest

from accounts.models import User
from accounts.services import create_guest
from doors.callers import address_of
from games.pages.forms import NameForm
from lobby.finding import table_by_code
from lobby.models import Table
from sobesobe_site.errors import Forbidden, Refusal
from sobesobe_site.errors import gettext_noop as _


def table_for(request: HttpRequest, code: str) -> Table:
    return table_by_code(code, address=address_of(request), user_id=request.user.pk)


def signed_in(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise Forbidden("FORBIDDEN", _("You are not playing at this table."))
    return request.user


def user_or_guest(request: HttpRequest) -> User:
    """Nobody has to sign up to sit down: a visitor becomes a guest."""
    if isinstance(request.user, User):
        return request.user
    guest = create_guest(address=address_of(request), display_name=chosen_name(request))
    login(request, guest, backend=settings.AUTHENTICATION_BACKENDS[0])
    return guest


def chosen_name(request: HttpRequest) -> str:
    form = NameForm(request.POST)
    if not form.is_valid():
        raise Refusal("INVALID_REQUEST", _("A name has 30 characters at most."))
    return " ".join(form.cleaned_data["display_name"].split())
