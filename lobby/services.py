"""Everything that changes a table before its game starts."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.db import transaction

from accounts.blocks import blocked_by
from accounts.models import User
from accounts.services import bot_user, create_guest
from core import relay
from core.limits import OPEN_TABLES
from core.refusals import Conflict, Forbidden, NotFound, Refusal
from core.refusals import gettext_noop as _
from lobby.catalog import listing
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
) -> Table:
    kind = listing(game)
    check_capacity(kind, capacity)
    check_clock(kind, turn_seconds)
    _check_open_tables(host)
    table = Table(game=kind.name, host=host, capacity=capacity, name=name, access=access, turn_seconds=turn_seconds)
    table.options = full_options(kind, options or {})
    while Table.objects.filter(code=table.code).exists():
        table.code = new_code()
    table.save()
    _seat(table, host)
    return table


@contextmanager
def locked(table: Table) -> Iterator[None]:
    """A transaction in which `table` is up to date and nobody else changes it."""
    with transaction.atomic():
        try:
            table.refresh_from_db(from_queryset=Table.objects.select_for_update(no_key=True))
        except Table.DoesNotExist:
            raise no_such_table() from None
        yield


def check_waiting(table: Table) -> None:
    if table.status == Status.ABANDONED:
        raise Conflict("WRONG_GAME_PHASE", _("This table is closed."))
    if table.status != Status.WAITING:
        raise Refusal("GAME_ALREADY_STARTED", _("The game has already started."))


def check_host(table: Table, user: User) -> None:
    if table.host_id != user.pk:
        raise Forbidden("NOT_GAME_CREATOR", _("Only the host can do that."))


def take_seat(*, table: Table, user: User) -> Seat:
    """Doors call `games.services.join_table`, which also starts a room that this fills."""
    with locked(table):
        if table.seats.filter(user=user).exists():
            raise Conflict("ALREADY_IN_GAME", _("You already have a seat at this table."))
        check_waiting(table)
        if user.pk in blocked_by(table.host_id):
            raise Forbidden("FORBIDDEN", _("You cannot join this host's tables."))
        _check_open_tables(user)
        return _seat(table, user)


def add_bot(*, table: Table, by: User, level: str) -> Seat:
    with _as_host(table, by):
        levels = listing(table.game).levels()
        level = level.strip().lower()
        if level not in levels:
            raise Refusal("INVALID_REQUEST", _("Choose one of these bots: %(level)s."), level=", ".join(levels))
        taken = set(table.seats.exclude(level="").values_list("user__username", flat=True))
        name = next((name for name in _BOT_NAMES if not any(user.endswith(name.lower()) for user in taken)), "")
        user = bot_user(key=f"{level}-{name.lower()}", display_name=levels[level] or name)
        return _seat(table, user, level=level)


def add_companion(*, table: Table, by: User, display_name: str, address: str) -> Seat:
    """Seat someone who plays at the host's device."""
    with _as_host(table, by):
        if not listing(table.game).shared_device:
            raise Refusal("INVALID_REQUEST", _("This game has hidden cards, so each player needs a device."))
        return _seat(table, create_guest(address=address, display_name=display_name), companion=True)


def remove_seat(*, table: Table, by: User, position: int) -> None:
    with _as_host(table, by):
        seat = table.seats.filter(position=position).first()
        if seat is None:
            raise NotFound("USER_NOT_FOUND", _("Nobody sits there."))
        _unseat(table, seat)


def give_up_seat(*, table: Table, user: User) -> None:
    """Leave before the start. Doors that also let a player abandon a game call `games.services.leave_table`."""
    with locked(table):
        seat = own_seat(table, user)
        check_waiting(table)
        _unseat(table, seat)


def set_ready(*, table: Table, user: User, ready: bool) -> None:
    with locked(table):
        seat = own_seat(table, user)
        check_waiting(table)
        seat.ready = ready
        seat.save(update_fields=["ready"])
        table_changed(table.pk)


def change_table(
    *, table: Table, by: User, capacity: int, options: Mapping[str, Any], private: bool, turn_seconds: int
) -> None:
    with _as_host(table, by):
        kind = listing(table.game)
        check_capacity(kind, capacity)
        check_clock(kind, turn_seconds)
        if capacity < table.seats.count():
            raise Refusal("INVALID_MAX_PLAYERS", _("More players than that are seated already."))
        if table.access != Access.ROOM:
            table.access = Access.PRIVATE if private else Access.PUBLIC
        table.capacity, table.options, table.turn_seconds = capacity, full_options(kind, options), turn_seconds
        table.save(update_fields=["capacity", "options", "turn_seconds", "access"])
        listing_changed(table)


def close_table(*, table: Table, by: User | None) -> None:
    """Cancel a table that has not started. `by` is None for staff and for the site itself."""
    with locked(table):
        if by is not None:
            check_host(table, by)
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
def _as_host(table: Table, user: User) -> Iterator[None]:
    with locked(table):
        check_host(table, user)
        check_waiting(table)
        yield


def _check_open_tables(user: User) -> None:
    # The lock keeps a user's simultaneous requests from all passing the same count.
    list(User.objects.select_for_update(no_key=True).filter(pk=user.pk).values_list("pk"))
    OPEN_TABLES.check(Table.objects.played_by(user.pk).count())


def _seat(table: Table, user: User, *, level: str = "", companion: bool = False) -> Seat:
    position = table.seats.count()
    if position >= table.capacity:
        raise Refusal("GAME_FULL", _("This table is full."))
    seat = table.seats.create(position=position, user=user, level=level, companion=companion)
    listing_changed(table)
    relay.announce(SEATED_TOPIC, user.pk)
    return seat


def _unseat(table: Table, seat: Seat) -> None:
    """Those behind move up, the host's role passes on, and a table with nobody left to host it closes."""
    seat.delete()
    if seat.user_id == table.host_id:
        table.seats.filter(companion=True).delete()
    remaining = list(table.seats.all())
    for position, other in enumerate(remaining):
        if other.position != position:
            other.position = position
            other.save(update_fields=["position"])
    people = [other.user_id for other in remaining if not other.level]
    if not people:
        table.status = Status.ABANDONED
    elif table.host_id not in people:
        table.host_id = people[0]
    table.save(update_fields=["status", "host"])
    listing_changed(table)
