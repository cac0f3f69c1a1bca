"""The name that a guest has until they choose one."""

import secrets
from functools import cache

from django.conf import settings
from django.utils import translation

from accounts.models import User

_DIGITS = 4


def placeholder_name() -> str:
    return translation.gettext("Guest %(number)d") % {"number": secrets.randbelow(9000) + 1000}


def needs_a_name(user: object) -> bool:
    """True of a visitor with no account too. The name is in the language of the guest's first visit."""
    if not isinstance(user, User):
        return True
    stem, number = user.display_name[:-_DIGITS], user.display_name[-_DIGITS:]
    return user.is_guest and number.isdecimal() and stem in _stems()


@cache
def _stems() -> set[str]:
    return {translation.override(code)(placeholder_name)()[:-_DIGITS] for code, _name in settings.LANGUAGES}
