"""Quick matches, which the pages call "Play with people": seating strangers who want the same game."""

import threading
from collections import defaultdict
from collections.abc import Iterator, Set
from contextlib import contextmanager, suppress
from datetime import datetime, timedelta
from statistics import fmean

from django.db import transaction
from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet
from django.utils import timezone

from accounts.blocks import kept_apart_from
from accounts.models import User
from accounts.skill import STARTING_POINTS
from accounts.walkouts import check_has_waited
from core import downtime
from core.database import release_connection
from core.prepared import prepared
from core.refusals import NotFound, Refusal
from games import services
from games.registry import GameType, game_type
from games.runtime import log
from lobby import queries
from lobby import services as lobby
from lobby.models import Access, Queue, Seat, Status, Table

#: How long a table waits for people before bots make it up.
WAIT = timedelta(seconds=20)
#: Twice as long where running out of it loses the game.
TURN_SECONDS = 30
#: A page that is only reloading is back sooner than this.
_GONE_AFTER = timedelta(seconds=5)
_GAMES_TRIED = 20

_turns: defaultdict[str, threading.Lock] = defaultdict(threading.Lock)


def quick_tables(status: Status) -> QuerySet[Table]:
    """People's. Bots' accounts have their own."""
    return _of_both_kinds(status).filter(bot_accounts=False)


def _of_both_kinds(status: Status) -> QuerySet[Table]:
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
    if own := _own_tables(user.pk, kind.name):
        return own[0]
    check_has_waited(user)
    # Nor back to a game that they have left: they have seen one of its hands.
    avoided = {user.pk, *kept_apart_from(user.pk)}
    with _in_turn(kind.name):
        if own := _own_tables(user.pk, kind.name):  # they have pressed twice
            return own[0]
        for table in (_waiting_for_bots if user.bot_account else _waiting)(kind.name):
            if _join(table, user, avoided):
                return table
        for table in () if user.bot_account else _playing(kind.name):
            if _join_late(table, user, avoided):
                return table
        return _open(kind, user)


@prepared
def _own_tables(user_id: int, game: str) -> QuerySet[Table]:
    return Table.objects.played_by(user_id).filter(game=game, starts_at__isnull=False)


@prepared
def _waiting(game: str) -> QuerySet[Table]:
    return quick_tables(Status.WAITING).filter(game=game).order_by("pk")


@prepared
def _waiting_for_bots(game: str) -> QuerySet[Table]:
    return _of_both_kinds(Status.WAITING).filter(game=game, bot_accounts=True).order_by("pk")


@prepared
def _playing(game: str) -> QuerySet[Table]:
    return with_room(quick_tables(Status.PLAYING).filter(game=game)).order_by("-pk")[:_GAMES_TRIED]


@prepared
def _lock_queue(game: str) -> QuerySet[Queue]:
    return Queue.objects.select_for_update().filter(game=game)


@contextmanager
def _in_turn(game: str) -> Iterator[None]:
    """A crowd waits in this process, without connections, so that it leaves the database to the games."""
    release_connection()
    with _turns[game], transaction.atomic():
        while not _lock_queue(game):
            Queue.objects.get_or_create(game=game)
        yield


def _join(table: Table, user: User, avoided: Set[int]) -> bool:
    with suppress(NotFound), lobby.locked(table):
        if table.status != Status.WAITING:  # it has just started, and a latecomer must not come holding its lock
            transaction.set_rollback(True)
            return False
        seats = _unseat_the_gone(table)
        people, bots = [seat.user_id for seat in seats if not seat.level], [seat for seat in seats if seat.level]
        if len(people) in (0, table.capacity) or not avoided.isdisjoint(people):
            return False
        if len(seats) == table.capacity:
            bots[0].delete()
        lobby.check_welcome(table, user)
        lobby.seat_user(table, user)
        if len(people) + 1 == table.capacity:
            _start(table)
        return True
    return False


def _join_late(table: Table, user: User, avoided: Set[int]) -> bool:
    if any(seat.user_id in avoided for seat in queries.seats_at(table.pk)):
        return False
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
        late_seats=not user.bot_account,
        starts_at=timezone.now() + WAIT,
    )


def _waits_after_outage(table: Table) -> bool:
    """Its wait starts again, so that those who sat there can come back."""
    back_at = downtime.ended_at()
    return back_at is not None and table.created_at < back_at and timezone.now() < back_at + WAIT


def _unseat_the_gone(table: Table) -> list[Seat]:
    """Whoever has closed the page loses the seat, and the table closes with the last. Returns the seats that remain."""
    seats, cutoff = queries.seats_at(table.pk), timezone.now() - _GONE_AFTER
    if _waits_after_outage(table):
        return seats
    gone = [seat for seat in seats if seat.away_since and seat.away_since < cutoff]
    for seat in gone:
        lobby.give_up_seat(table=table, user=seat.user)
    return queries.seats_at(table.pk) if gone else seats


def _start(table: Table) -> None:
    table.seats.update(ready=True)  # a contract's lobby lets a player say otherwise
    level = _nearest_level(table) if table.bot_accounts else "normal"
    for position in lobby.free_chairs(table):
        lobby.add_bot(table=table, by=table.host, level=level, position=position)
    services.start_game(table=table, by=None)


def _nearest_level(table: Table) -> str:
    """The house bot against which a game says most about these accounts. With `random`, some games would never end."""
    points = fmean(seat.rating or STARTING_POINTS for seat in queries.seats_at(table.pk) if not seat.level)
    marks = {level: mark for level, mark in game_type(table.game).marks.items() if level != "random"}
    return min(marks, key=lambda level: abs(marks[level] - points), default="normal")


@prepared
def _due_tables(now: datetime) -> QuerySet[Table]:
    """Those whose wait is over, and those that were filled from the list of open tables."""
    waiting = _of_both_kinds(Status.WAITING).alias(people=Count("seats", filter=Q(seats__level="")))
    return waiting.filter(Q(starts_at__lte=now) | Q(people=F("capacity")))


def start_due_tables() -> None:
    for table in _due_tables(timezone.now()):
        if _waits_after_outage(table):
            continue
        with suppress(NotFound), lobby.locked(table):
            if table.status == Status.WAITING:
                _unseat_the_gone(table)
            if table.status == Status.WAITING:
                _start(table)
