"""Making the users who never sign up."""

import secrets

from django.contrib.auth.hashers import make_password

from accounts.models import User
from doors.limits import NEWCOMERS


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
