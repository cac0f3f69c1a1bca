"""Leaving and stalling, and the wait that they bring before strangers are offered that player again."""

import math
from collections.abc import Iterable
from datetime import timedelta
from uuid import UUID

from django.db.models import Count, Max
from django.utils import timezone

from accounts.models import User, Walkout
from core.refusals import TooMany
from core.refusals import gettext_noop as _

REMEMBERED = timedelta(days=1)
#: After the first walkout of a day, the second, and so on. Anybody's phone may die once.
_WAIT_MINUTES = (0, 1, 2, 4, 8, 15)


def note_walkouts(game_id: UUID, user_ids: Iterable[int]) -> None:
    """Deleting an account leaves its games too, which is not held against it."""
    users = User.objects.filter(pk__in=user_ids, deleted_at=None).values_list("pk", flat=True)
    Walkout.objects.bulk_create([Walkout(user_id=user, game_id=game_id) for user in users], ignore_conflicts=True)


def check_has_waited(user: User) -> None:
    now = timezone.now()
    lately = user.walkouts.filter(at__gt=now - REMEMBERED).aggregate(count=Count("pk"), last=Max("at"))
    if not lately["count"]:
        return
    wait = timedelta(minutes=_WAIT_MINUTES[min(lately["count"], len(_WAIT_MINUTES)) - 1])
    if wait and (seconds := math.ceil((lately["last"] + wait - now).total_seconds())) > 0:
        message = _("You have left or stalled several games lately. You can play with people again in %(minutes)s min.")
        raise TooMany("LEFT_TOO_OFTEN", message, minutes=math.ceil(seconds / 60), retry_after=seconds)


def forget_old_walkouts() -> None:
    Walkout.objects.filter(at__lt=timezone.now() - REMEMBERED).delete()
