"""A guest is only a cookie. A key carries them to another device: it works once, and not for long."""

from datetime import datetime, timedelta

from django.core import signing
from django.utils import timezone

from accounts.models import User
from core.refusals import Forbidden
from core.refusals import gettext_noop as _

LIFETIME = timedelta(minutes=10)
_SALT = "accounts.devices"


def key_for(guest: User) -> str:
    """It names the guest's last sign-in, so nothing is stored, and the next sign-in ends every key that is out."""
    return signing.dumps([guest.pk, _stamp(guest.last_login)], salt=_SALT)


def guest_behind(key: str) -> User:
    try:
        user_id, stamp = signing.loads(key, salt=_SALT, max_age=LIFETIME)
    except signing.BadSignature:
        raise _spent() from None
    guest = User.objects.admitted().filter(pk=user_id, kind=User.Kind.GUEST).first()
    if guest is None or _stamp(guest.last_login) != stamp:
        raise _spent()
    return guest


def spend(key: str) -> User:
    """Of two devices that come with one key at the same moment, one gets the guest."""
    guest = guest_behind(key)
    if not User.objects.filter(pk=guest.pk, last_login=guest.last_login).update(last_login=timezone.now()):
        raise _spent()
    return guest


def _stamp(moment: datetime | None) -> int:
    return round(moment.timestamp() * 1_000_000) if moment else 0


def _spent() -> Forbidden:
    return Forbidden("FORBIDDEN", _("This link has been used, or is too old. Make a new one on your other device."))
