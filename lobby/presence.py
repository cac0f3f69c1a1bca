"""Who is connected, across all servers. A seat is present while any of its user's connections lives."""

import asyncio
import threading
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager, suppress
from datetime import timedelta
from uuid import UUID, uuid5

from django.db import IntegrityError, transaction
from django.utils import timezone

from core.background import spawn
from core.database import in_thread
from core.limits import SOCKETS
from core.prepared import insert
from core.refusals import Unavailable
from core.relay import PROCESS_ID
from lobby import queries
from lobby.feed import table_changed
from lobby.models import OPEN, Connection, Seat

HEARTBEAT_SECONDS = 10
_SILENCE = timedelta(seconds=35)
#: In place of a server's id, for a page that polls. None vouches for it, so it is forgotten when the polls stop.
_POLLING = UUID(int=0)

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


def polled(user_id: int, game: str, table_id: int) -> None:
    """Count a page that has no socket as a connection, for as long as it keeps asking."""
    key, now = uuid5(_POLLING, f"{user_id}/{table_id}"), timezone.now()
    if Connection.objects.filter(pk=key, seen_at__gt=now - timedelta(seconds=HEARTBEAT_SECONDS)).exists():
        return
    if not Connection.objects.filter(pk=key).update(seen_at=now):
        with suppress(IntegrityError), transaction.atomic():  # a second tab was first
            made = Connection.objects.create(pk=key, process=_POLLING, user_id=user_id, game=game, table_id=table_id)
            _update_seats([made], here=True)


def _open(connection: Connection) -> None:
    with _own_lock:
        with transaction.atomic():
            SOCKETS.check(len(queries.connections_of(connection.user_id)))
            insert(connection)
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
        for seat_id, table_id in queries.open_seats(connection.user_id, connection.game):
            if connection.table_id not in {None, table_id}:
                continue
            # The table's row is the lock between this and a connection that opens or closes on another server.
            queries.touch_table(table_id, now := timezone.now())
            covering = {(connection.game, table_id), (connection.game, None)}
            is_away = not here and covering.isdisjoint(queries.connections_of(connection.user_id))
            if queries.mark_away(seat_id, now) if is_away else queries.mark_back(seat_id):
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
