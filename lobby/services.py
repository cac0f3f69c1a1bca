"""Everything that changes a table before its game starts."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from django.db import transaction

from accounts.blocks import blocked_by
from accounts.models import Record, User
from accounts.ratings import shown_ratings
from accounts.services import bot_user, create_guest
from core import relay
from core.limits import OPEN_TABLES
from core.prepared import insert
from core.refusals import Conflict, Forbidden, NotFound, Refusal
from core.refusals import gettext_noop as _
from lobby import queries
from lobby.catalog import check_offered, listing
from lobby.feed import SEATED_TOPIC, listing_changed, table_changed
from lobby.finding import no_such_table
from lobby.models import Access, Seat, Status, Table, new_code
from lobby.options import check_capacity, check_clock, full_options

_BOT_NAMES = ("Otter", "Heron", "Lynx", "Magpie", "Badger", "Wren", "Lemur", "Hare", "Stoat", "Gecko")


@transaction.atomic
def create_table(
    *,
    host: User,
    game: str,
    capacity: int,
    options: Mapping[str, Any] | None = None,
    name: str = "",
    access: str = Access.PUBLIC,
    turn_seconds: int = 0,
    late_seats: bool = False,
    unrated: bool = False,
    starts_at: datetime | None = None,
    bot_accounts: bool = False,
) -> Table:
    kind = listing(game)
    check_offered(kind.name)
    check_capacity(kind, capacity)
    check_clock(kind, turn_seconds)
    check_open_tables(host)
    table = Table(game=kind.name, host=host, capacity=capacity, name=name, access=access, turn_seconds=turn_seconds)
    table.options, table.late_seats = full_options(kind, options or {}), late_seats
    table.unrated, table.starts_at, table.bot_accounts = unrated, starts_at, bot_accounts or host.bot_account
    insert_table(table)
    seat_user(table, host, position=0)
    return table


def insert_table(table: Table) -> None:
    """Under a code that no other table has."""
    while queries.table_with_code(table.code):
        table.code = new_code()
    insert(table)


@contextmanager
def locked(table: Table) -> Iterator[None]:
    """A transaction in which `table` is up to date and nobody else changes it."""
    with transaction.atomic():
        if not (fresh := queries.lock_table(table.pk)):
            raise no_such_table()
        # As `refresh_from_db` would: the fields, and no related row that was read before.
        vars(table).update(vars(fresh[0]), _prefetched_objects_cache={})
        yield


def check_waiting(table: Table) -> None:
    if table.status == Status.ABANDONED:
        raise Conflict("WRONG_GAME_PHASE", _("This table is closed."))
    if table.status != Status.WAITING:
        raise Refusal("GAME_ALREADY_STARTED", _("The game has already started."))


def check_host(table: Table, user: User) -> None:
    if table.host_id != user.pk:
        raise Forbidden("NOT_GAME_CREATOR", _("Only the host can do that."))


def _check_not_quick(table: Table) -> None:
    """Its host merely came first."""
    if table.starts_at:
        raise Forbidden("FORBIDDEN", _("The site chose the players and the settings of this table."))


def take_seat(*, table: Table, user: User, position: int | None = None) -> Seat:
    """Doors call `games.services.join_table`, which also starts a room that this fills."""
    with locked(table):
        check_unseated(table, user)
        check_waiting(table)
        check_welcome(table, user)
        return seat_user(table, user, position=position)


def check_unseated(table: Table, user: User) -> None:
    if queries.seat_ids(table.pk, user.pk):
        raise Conflict("ALREADY_IN_GAME", _("You already have a seat at this table."))


def check_welcome(table: Table, user: User) -> None:
    if user.pk in table.removed:
        raise Forbidden("FORBIDDEN", _("The host has removed you from this table."))
    if user.pk in blocked_by(table.host_id):
        raise Forbidden("FORBIDDEN", _("You cannot join this host's tables."))
    if user.bot_account and table.access == Access.PUBLIC and not table.bot_accounts:
        raise Forbidden("FORBIDDEN", _("A bot may join a private table, or a public one that has asked for bots."))
    check_open_tables(user)


def add_bot(*, table: Table, by: User, level: str, position: int | None = None) -> Seat:
    with as_host(table, by):
        levels = listing(table.game).levels()
        level = level.strip().lower()
        if level not in levels:
            raise Refusal("INVALID_REQUEST", _("Choose one of these bots: %(level)s."), level=", ".join(levels))
        taken = set(table.seats.exclude(level="").values_list("user__username", flat=True))
        name = next((name for name in _BOT_NAMES if not any(user.endswith(name.lower()) for user in taken)), "")
        return seat_user(table, _bot(level, name, levels[level]), position=position, level=level)


def house_bots(level: str, count: int) -> list[User]:
    """So many, each with a name of its own."""
    return [_bot(level, name) for name in _BOT_NAMES[:count]]


def _bot(level: str, name: str, shown_as: str = "") -> User:
    return bot_user(key=f"{level}-{name.lower()}", display_name=shown_as or name)


def add_companion(*, table: Table, by: User, display_name: str, address: str) -> Seat:
    """Seat someone who plays at the host's device."""
    with as_host(table, by):
        if not listing(table.game).shared_device:
            raise Refusal("INVALID_REQUEST", _("This game has hidden cards, so each player needs a device."))
        return seat_user(table, create_guest(address=address, display_name=display_name), companion=True)


def remove_seat(*, table: Table, by: User, position: int) -> None:
    with as_host(table, by):
        seat = table.seats.filter(position=position).first()
        if seat is None:
            raise NotFound("USER_NOT_FOUND", _("Nobody sits there."))
        if not (seat.level or seat.companion or seat.expected or seat.user_id == by.pk):
            _check_not_quick(table)
            table.removed = [*table.removed, seat.user_id]
            table.save(update_fields=["removed"])
        _unseat(table, seat)


def give_up_seat(*, table: Table, user: User) -> None:
    """Leave before the start. Doors that also let a player abandon a game call `games.services.leave_table`."""
    with locked(table):
        seat = own_seat(table, user)
        check_waiting(table)
        _unseat(table, seat)


def set_ready(*, table: Table, user: User, ready: bool) -> bool:
    """Whether that was news."""
    with locked(table):
        seat = own_seat(table, user)
        check_waiting(table)
        was_ready, seat.ready, seat.expected = seat.ready, ready, False
        seat.save(update_fields=["ready", "expected"])
        table_changed(table.pk)
    return ready != was_ready


def change_table(
    *,
    table: Table,
    by: User,
    capacity: int,
    options: Mapping[str, Any],
    private: bool,
    turn_seconds: int,
    unrated: bool | None = None,
) -> None:
    with as_host(table, by):
        _check_not_quick(table)
        kind = listing(table.game)
        check_capacity(kind, capacity)
        check_clock(kind, turn_seconds)
        if capacity < table.seats.count():
            raise Refusal("INVALID_MAX_PLAYERS", _("More players than that are seated already."))
        if table.seats.filter(position__gte=capacity).exists():
            close_up(table.seats.all())
        if table.access != Access.ROOM:
            table.access = Access.PRIVATE if private else Access.PUBLIC
        table.capacity, table.options, table.turn_seconds = capacity, full_options(kind, options), turn_seconds
        table.unrated = table.unrated if unrated is None else unrated
        table.save(update_fields=["capacity", "options", "turn_seconds", "access", "unrated"])
        listing_changed(table)


def close_table(*, table: Table, by: User | None) -> None:
    """Cancel a table that has not started. `by` is None for staff and for the site itself."""
    with locked(table):
        if by is not None:
            check_host(table, by)
            _check_not_quick(table)
        check_waiting(table)
        table.status = Status.ABANDONED
        table.save(update_fields=["status"])
        listing_changed(table)


def own_seat(table: Table, user: User) -> Seat:
    seat = table.seats.filter(user=user).first()
    if seat is None:
        raise NotFound("USER_NOT_FOUND", _("You have no seat at this table."))
    return seat


@contextmanager
def as_host(table: Table, user: User) -> Iterator[None]:
    with locked(table):
        check_host(table, user)
        check_waiting(table)
        yield


def check_open_tables(user: User) -> None:
    # The lock keeps a user's simultaneous requests from all passing the same count.
    queries.lock_user(user.pk)
    OPEN_TABLES.check(len(queries.seats_in_use(user.pk)))


def seat_user(table: Table, user: User, *, position: int | None = None, **fields: Any) -> Seat:
    """With the table locked: seat someone on a free chair, or else on the first that there is."""
    if position is None:
        position = next(iter(free_chairs(table)), None)
    if position is None:
        raise Refusal("GAME_FULL", _("This table is full."))
    fields["rating"], fields["provisional"] = shown_ratings(table.game, [user])[user.pk]
    seat = insert(Seat(table=table, position=position, user=user, wins=wins_earlier(table, user), **fields))
    listing_changed(table)
    relay.announce(SEATED_TOPIC, user.pk)
    return seat


def free_chairs(table: Table) -> list[int]:
    return sorted(set(range(table.capacity)) - set(queries.positions_taken(table.pk)))


def wins_earlier(table: Table, user: User) -> list[int]:
    """The evening's tables so far at which this user won."""
    if not table.earlier:
        return []
    won = Record.objects.filter(user=user, won=True).values("game_id")
    return list(Table.objects.filter(pk__in=table.earlier, uuid__in=won).values_list("pk", flat=True))


def close_up(seats: Iterable[Seat]) -> None:
    """Leave no free chair between these, which are all of a table's seats, in order."""
    for position, seat in enumerate(seats):
        if seat.position != position:
            seat.position = position
            seat.save(update_fields=["position"])


def _unseat(table: Table, seat: Seat) -> None:
    """Those behind move up unless chairs were picked. The host's role passes on, or else the table closes."""
    seat.delete()
    if seat.user_id == table.host_id:
        table.seats.filter(companion=True).delete()
    remaining = list(table.seats.all())
    if not table.arranged:
        close_up(remaining)
    remaining.sort(key=lambda other: other.expected)
    people = [other.user_id for other in remaining if not other.level]
    if not people:
        table.status = Status.ABANDONED
    elif table.host_id not in people:
        table.host_id = people[0]
    table.save(update_fields=["status", "host"])
    listing_changed(table)
