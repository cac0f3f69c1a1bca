"""Making users, and changing what they show of themselves."""

import secrets
from datetime import timedelta

from django.contrib import auth
from django.contrib.auth.hashers import make_password
from django.http import HttpRequest
from django.utils import timezone

from accounts.access import ban_on, banned
from accounts.models import User
from doors.callers import address_of
from doors.limits import NEWCOMERS
from sobesobe_site.errors import Forbidden


def create_guest(*, address: str, display_name: str = "") -> User:
    NEWCOMERS.spend(address)
    # No member's name has a hyphen, so none can be taken for a guest's or a bot's.
    return User.objects.create(
        username=f"guest-{secrets.token_hex(7)}",
        display_name=display_name or f"Guest {secrets.randbelow(9000) + 1000}",
        kind=User.Kind.GUEST,
        password=make_password(None),
    )


def bot_user(*, key: str, display_name: str) -> User:
    defaults = {"display_name": display_name, "kind": User.Kind.BOT, "password": make_password(None)}
    return User.objects.get_or_create(username=f"bot-{key}", defaults=defaults)[0]


def ensure_user(request: HttpRequest) -> User:
    """The signed-in user, else a new guest, signed in. A banned user's browser does not get to start afresh."""
    user = request.user
    if isinstance(user, User):
        if user.is_guest and timezone.now() - (user.last_login or user.date_joined) > timedelta(days=1):
            # The cookie is all that a guest has, so it is renewed for as long as they keep playing.
            request.session.modified = True
            User.objects.filter(pk=user.pk).update(last_login=timezone.now())
        return user
    if (user_id := request.session.get(auth.SESSION_KEY)) and (ban := ban_on(user_id)):
        raise banned(ban, Forbidden, "FORBIDDEN")
    guest = create_guest(address=address_of(request))
    auth.login(request, guest)
    return guest


def update_profile(user: User, *, display_name: str, avatar_url: str | None) -> User:
    user.display_name, user.avatar_url = display_name, avatar_url or ""
    user.save(update_fields=["display_name", "avatar_url"])
    return user
