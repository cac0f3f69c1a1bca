"""Who is asking for a page, and which table they mean."""

from django.http import HttpRequest

from accounts.models import User
from accounts.services import ensure_user, update_profile
from core.callers import address_of
from core.refusals import Forbidden, Refusal
from core.refusals import gettext_noop as _
from games.pages.forms import NameForm
from lobby.finding import table_by_code
from lobby.models import Table


def table_for(request: HttpRequest, code: str) -> Table:
    return table_by_code(code, address=address_of(request), user_id=request.user.pk)


def signed_in(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise Forbidden("FORBIDDEN", _("You are not playing at this table."))
    return request.user


def user_or_guest(request: HttpRequest) -> User:
    """Nobody has to sign up to sit down: a visitor becomes a guest."""
    user = ensure_user(request, display_name=chosen_name(request))
    take_chosen_name(request, user)
    return user


def take_chosen_name(request: HttpRequest, user: User) -> None:
    """A guest who has filled in a name has it from now on."""
    if user.is_guest and (name := chosen_name(request)) and name != user.display_name:
        update_profile(user, display_name=name, avatar_url=user.avatar_url)


def chosen_name(request: HttpRequest) -> str:
    form = NameForm(request.POST)
    if not form.is_valid():
        raise Refusal("INVALID_REQUEST", "%(why)s", why=form.errors["display_name"][0])
    return " ".join(form.cleaned_data["display_name"].split())
