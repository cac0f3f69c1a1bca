"""Whom the operator lets in: `SOBESOBE_SIGN_UP` and `SOBESOBE_GUESTS`."""

from django.conf import settings

from accounts.models import User
from core.refusals import Forbidden
from core.refusals import gettext_noop as _


def check_sign_up_is_open() -> None:
    if not settings.SIGN_UP:
        raise Forbidden("FORBIDDEN", _("This site takes no new accounts. Ask whoever runs it for one."))


def may_enter(user: object) -> bool:
    return settings.GUESTS or (isinstance(user, User) and not user.is_guest)


def check_may_enter(user: object = None) -> None:
    if not may_enter(user):
        raise Forbidden("FORBIDDEN", _("You need an account to play here."))
