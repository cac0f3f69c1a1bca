"""Quick matches, which the pages call "Play with people": seating strangers who want the same game."""

import threading
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet
from django.utils import timezone

from accounts.blocks import kept_apart_from
from accounts.models import User
from accounts.walkouts import check_has_waited
from core.database import release_connection
from core.prepared import prepared
from core.refusals import NotFound, Refusal
from games import services
from games.registry import GameType, game_type
from games.runtime import log
from lobby import services as lobby
from lobby.models import Access, Queue, Seat, Status, Table

#: How long a table waits for people before bots make it up.
WAIT = timedelta(seconds=20)
#: Twice as long where running out of it loses the game.
TURN_SECONDS = 30
#: A page that is only reloading is back sooner than this.
_GONE_AFTER = timedelta(seconds=5)
_GAMES_TRIED = 10

_turns: defaultdict[str, threading.Lock] = defaultdict(threading.Lock)


def quick_tables(status: Status) -> QuerySet[Table]:
    return Table.objects.filter(access=Access.PUBLIC, status=status, starts_at__isnull=False)


def with_room(tables: QuerySet[Table]) -> QuerySet[Table]:
    """Those of these games at which a bot keeps a seat warm, for somebody who is still there."""
    seats = Seat.objects.filter(table=OuterRef("pk"))
    return tables.filter(
        Exists(seats.exclude(level="")), Exists(seats.filter(level="", abandoned=False, away_since=None))
    )


def seek(*, user: User, game: str) -> Table:
    """A seat at a table that waits, else a bot's seat in a game, else a new table. Asking again gives the same."""
    kind = game_type(game)
    with _in_turn(kind.name):
        if own := Table.objects.played_by(user.pk).filter(game=kind.name, starts_at__isnull=False).first():
            return own
        check_has_waited(user)
        # Nor back to a game that they have left: they have seen one of its hands.
        avoided = Exists(Seat.objects.filter(table=OuterRef("pk"), user__in={user.pk, *kept_apart_from(user.pk)}))
        for table in quick_tables(Status.WAITING).filter(~avoided, game=kind.name).order_by("pk"):
            if _join(table, user):
                return table
        playing = with_room(quick_tables(Status.PLAYING).filter(~avoided, game=kind.name))
        for table in playing.order_by("-pk")[:_GAMES_TRIED]:
            if _join_late(table, user):
                return table
        return _open(kind, user)


@contextmanager
def _in_turn(game: str) -> Iterator[None]:
    """A crowd waits in this process, without connections, so that it leaves the database to the games."""
    release_connection()
    with _turns[game], transaction.atomic():
        Queue.objects.select_for_update().get_or_create(game=game)
        yield


def _join(table: Table, user: User) -> bool:
    with suppress(NotFound), lobby.locked(table):
        if table.status == Status.WAITING:
            _unseat_the_gone(table)
        if table.status == Status.WAITING and (people := table.seats.filter(level="").count()) < table.capacity:
            if not lobby.free_chairs(table):
                table.seats.exclude(level="")[0].delete()
            lobby.take_seat(table=table, user=user)
            if people + 1 == table.capacity:
                _start(table)
            return True
        if table.status == Status.PLAYING:  # it has just started: a latecomer must not hold its lock
            transaction.set_rollback(True)
    return False


def _join_late(table: Table, user: User) -> bool:
    match = log.current_match(table.pk)
    if all(map(match.has_walked_away, match.people)):
        return False
    try:
        services.sit_late(table, user, None)
    except Refusal as refusal:
        if refusal.code not in {"GAME_FULL", "SEAT_TAKEN", "WRONG_GAME_PHASE", "OUT_OF_DATE"}:
            raise
        return False
    return True


def _open(kind: GameType, user: User) -> Table:
    return lobby.create_table(
        host=user,
        game=kind.name,
        capacity=kind.usual_seats,
        options=kind.options_of(),
        turn_seconds=TURN_SECONDS if kind.stand_ins else 2 * TURN_SECONDS,
        late_seats=True,
        starts_at=timezone.now() + WAIT,
    )


def _unseat_the_gone(table: Table) -> None:
    for seat in table.seats.filter(away_since__lt=timezone.now() - _GONE_AFTER).select_related("user"):
        lobby.give_up_seat(table=table, user=seat.user)


def _start(table: Table) -> None:
    table.seats.update(ready=True)  # a contract's lobby lets a player say otherwise
    services.start_with_bots(table=table, by=table.host)


@prepared
def _due_tables(now: datetime) -> QuerySet[Table]:
    """Those whose wait is over, and those that were filled from the list of open tables."""
    waiting = quick_tables(Status.WAITING).alias(people=Count("seats", filter=Q(seats__level="")))
    return waiting.filter(Q(starts_at__lte=now) | Q(people=F("capacity")))


def start_due_tables() -> None:
    for table in _due_tables(timezone.now()):
        with suppress(NotFound), lobby.locked(table):
            if table.status == Status.WAITING:
                _unseat_the_gone(table)
            if table.status == Status.WAITING:
                _start(table)
