"""Mutes and bans."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from accounts.access import announce_change
from accounts.keepers import keepers
from accounts.models import Sanction, User
from core.refusals import Forbidden
from core.refusals import gettext_noop as _


def check_may_chat(user: User) -> None:
    sanction = user.sanctions.in_force().longest_first().first()
    if sanction is None:
        return
    if sanction.ends_at is None:
        raise Forbidden("MUTED", _("A moderator has muted you: %(reason)s"), reason=sanction.reason)
    until = f"{sanction.ends_at:%Y-%m-%d %H:%M} UTC"
    message = _("A moderator has muted you until %(until)s: %(reason)s")
    raise Forbidden("MUTED", message, reason=sanction.reason, until=until)


def check_may_sanction(*, author: User, user: User) -> None:
    if author == user:
        raise Forbidden("FORBIDDEN", _("Leave this to another moderator: it concerns you."))
    if (user.is_staff or user.is_superuser) and not author.is_superuser:
        raise Forbidden("FORBIDDEN", _("Only an administrator may sanction staff."))


@transaction.atomic
def impose(*, user: User, kind: str, reason: str, author: User, lasts: timedelta | None) -> Sanction:
    """`lasts` is None for a sanction that holds until it is lifted."""
    check_may_sanction(author=author, user=user)
    ends_at = timezone.now() + lasts if lasts else None
    sanction = Sanction.objects.create(user=user, kind=kind, reason=reason, author=author, ends_at=ends_at)
    if kind == Sanction.Kind.BAN:
        announce_change(user)
        for keeper in keepers():
            keeper.banned(user)
    return sanction


def lift(sanction: Sanction, *, by: User) -> bool:
    """Whether it was still in force."""
    check_may_sanction(author=by, user=sanction.user)
    return bool(Sanction.objects.in_force().filter(pk=sanction.pk).update(lifted_at=timezone.now(), lifted_by=by))
