"""Rooms: unlisted tables whose players have no account. A seat's secret key, the `playerId`, stands for one."""

from contextlib import suppress
from datetime import datetime
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from accounts.admission import check_may_enter
from accounts.models import User
from accounts.services import create_guest
from core.prepared import prepared
from core.refusals import Conflict, Forbidden, NotFound
from games.quarto.game import GAME
from games.runtime.expiry import ROOM_IDLE
from games.services import join_table
from lobby.finding import table_by_code
from lobby.models import Access, Seat, Status, Table
from lobby.queries import seats_at
from lobby.services import create_table, locked


def no_such_room() -> NotFound:
    return NotFound("ROOM_NOT_FOUND", "There is no such room. Check the code: it may have expired.")


@transaction.atomic
def open_room(*, name: str, address: str) -> Seat:
    check_may_enter()
    host = create_guest(address=address, display_name=name)
    room = create_table(host=host, game=GAME.name, capacity=GAME.usual_seats, access=Access.ROOM)
    [seat] = seats_at(room.pk)
    seat.table = room
    return seat


def join_room(*, room: Table, name: str, address: str) -> Seat:
    check_may_enter()
    with locked(room):
        if room.status == Status.ABANDONED:
            raise no_such_room()
        if room.status != Status.WAITING:
            raise Conflict("ROOM_FULL", "Both seats in this room are taken.")
        return join_table(table=room, user=create_guest(address=address, display_name=name))


def find_room(code: str, *, address: str, user_id: int | None = None) -> Table:
    with suppress(NotFound):
        table = table_by_code(code, address=address, user_id=user_id)
        if table.access == Access.ROOM and not _has_expired(table):
            return table
    raise no_such_room()


def find_player(code: str, player_id: str, *, address: str) -> tuple[Table, User]:
    # The key is tried first, so that a neighbour who guesses at codes cannot keep a player from reconnecting.
    user = _holder_of(player_id, code.strip().upper())
    room = find_room(code, address=address, user_id=user.pk if user else None)
    if user is None:
        raise Forbidden("UNAUTHORIZED", "This playerId has no seat in the room.")
    return room, user


def _holder_of(player_id: str, code: str) -> User | None:
    if not code.isalnum():
        return None
    try:
        key = UUID(player_id)
    except ValueError:
        return None
    return next(iter(_holders(key, code, timezone.now())), None)


@prepared
def _holders(key: UUID, code: str, now: datetime) -> QuerySet[User]:
    return User.objects.admitted(now).filter(seats__table__code=code, seats__key=key)


def _has_expired(room: Table) -> bool:
    """Expiry closes an open room. A finished one stays on the site, but its code stops working here."""
    if room.status == Status.FINISHED:
        return room.active_at < timezone.now() - ROOM_IDLE and not room.connections.exists()
    return room.status == Status.ABANDONED
