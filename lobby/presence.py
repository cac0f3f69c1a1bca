"""Who is connected, across all servers. A seat is present while any of its user's connections lives."""

import asyncio
import threading
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager, suppress
from datetime import timedelta

from django.db import IntegrityError, transaction
from django.db.models import Q
from django.utils import timezone

from core.background import spawn
from core.database import in_thread
from core.limits import SOCKETS
from core.refusals import Unavailable
from core.relay import PROCESS_ID
from lobby.feed import table_changed
from lobby.models import OPEN, Connection, Seat, Table

HEARTBEAT_SECONDS = 10
_SILENCE = timedelta(seconds=35)

_own: dict[object, Connection] = {}
_own_lock = threading.Lock()
_stopping = threading.Event()


@asynccontextmanager
async def present(user_id: int, game: str, table_id: int | None = None) -> AsyncIterator[None]:
    """Count a connection for as long as the block runs. Refuses one more than a user may have."""
    connection = Connection(process=PROCESS_ID, user_id=user_id, game=game, table_id=table_id)
    opening = asyncio.ensure_future(in_thread(_open, connection))
    try:
        await asyncio.shield(opening)
        yield
    finally:
        # In a task of its own, because the caller's may have been cancelled.
        opening.add_done_callback(lambda _: spawn(in_thread(_close, connection)))


def _open(connection: Connection) -> None:
    with _own_lock:
        with transaction.atomic():
            SOCKETS.check(Connection.objects.filter(user=connection.user_id).count())
            connection.save(force_insert=True)
            _update_seats([connection], here=True)
        _own[connection.pk] = connection


def _close(connection: Connection) -> None:
    with _own_lock:
        if _own.pop(connection.pk, None) and not _stopping.is_set():
            _forget([connection])


@transaction.atomic
def _forget(connections: list[Connection]) -> None:
    for connection in connections:
        Connection.objects.filter(pk=connection.pk).delete()
    _update_seats(connections, here=False)


def _update_seats(connections: Iterable[Connection], *, here: bool) -> None:
    for connection in connections:
        place = Q(table=connection.table_id) if connection.table_id else Q(table__game=connection.game)
        seats = Seat.objects.filter(place, user=connection.user_id, table__status__in=OPEN)
        for seat_id, table_id in seats.order_by("table").values_list("pk", "table"):
            # The table's row is the lock between this and a connection that opens or closes on another server.
            Table.objects.filter(pk=table_id).update(active_at=timezone.now())
            others = Connection.objects.filter(
                Q(table=table_id) | Q(table=None), user=connection.user_id, game=connection.game
            )
            away = not here and not others.exists()
            if Seat.objects.filter(pk=seat_id, away_since__isnull=away).update(
                away_since=timezone.now() if away else None
            ):
                table_changed(table_id)


def keep_connections_true() -> None:
    """Vouch for this server's connections, mend what an outage left wrong, and forget those of dead servers."""
    with _own_lock:
        stored = Connection.objects.filter(process=PROCESS_ID)
        stored.update(seen_at=timezone.now())
        known = set(stored.values_list("pk", flat=True))
        if closed := known - _own.keys():
            _forget([connection for connection in stored if connection.pk in closed])
        for key in _own.keys() - known:
            with suppress(IntegrityError), transaction.atomic():  # its user or table may be gone
                _own[key].seen_at = timezone.now()
                _own[key].save(force_insert=True)
                _update_seats([_own[key]], here=True)
    others = Connection.objects.exclude(process=PROCESS_ID)
    while dead := list(others.filter(seen_at__lt=timezone.now() - _SILENCE)[:50]):
        _forget(dead)


@asynccontextmanager
async def across_restarts() -> AsyncIterator[None]:
    _stopping.clear()
    await in_thread(_start_absences_again)
    try:
        yield
    finally:
        _stopping.set()
        with suppress(Unavailable):
            await in_thread(Connection.objects.filter(process=PROCESS_ID).update, seen_at=timezone.now() - _SILENCE)


def _start_absences_again() -> None:
    """Nobody could come back while the site was down, so that time counts against nobody."""
    Seat.objects.filter(table__status__in=OPEN, away_since__isnull=False).update(away_since=timezone.now())
    keep_connections_true()
