"""Closing the tables that everybody has walked away from, and clearing away those that came to nothing."""

from datetime import timedelta

from django.db.models import Max, ProtectedError, Q
from django.utils import timezone

from core import downtime
from games.engine.match import Reason
from games.models import Move
from games.services import shut_table
from lobby.models import OPEN, Access, Status, Table

ROOM_IDLE = timedelta(minutes=30)
WAITING_IDLE = timedelta(days=1)
PLAYING_IDLE = timedelta(days=14)
CANCELLED_KEPT = timedelta(days=7)
#: Nothing expires this soon after an outage.
_TIME_TO_COME_BACK = timedelta(minutes=10)


def _idle_limit(table: Table) -> timedelta:
    if table.access == Access.ROOM:
        return ROOM_IDLE
    return WAITING_IDLE if table.status == Status.WAITING else PLAYING_IDLE


def close_idle_tables() -> None:
    now = timezone.now()
    quiet = (
        Q(access=Access.ROOM, active_at__lt=now - ROOM_IDLE)
        | Q(status=Status.WAITING, active_at__lt=now - WAITING_IDLE)
        | Q(active_at__lt=now - PLAYING_IDLE)
    )
    for table in Table.objects.filter(quiet, status__in=OPEN, connections=None)[:500]:
        if downtime.counted_from(now - _TIME_TO_COME_BACK) > now - _TIME_TO_COME_BACK:
            return
        # Moves do not touch the table's row, so the log has the last word.
        moved_at = Move.objects.filter(game=table.pk).aggregate(last=Max("made_at"))["last"]
        if moved_at and moved_at > now - _idle_limit(table):
            Table.objects.filter(pk=table.pk, active_at__lt=moved_at).update(active_at=moved_at)
        else:
            shut_table(table=table, reason=Reason.EXPIRED)


def delete_cancelled_tables() -> None:
    old = timezone.now() - CANCELLED_KEPT
    for table in Table.objects.filter(status=Status.ABANDONED, played=None, active_at__lt=old).iterator():
        try:
            table.delete()
        except ProtectedError:  # staff still need something that was said there
            continue
