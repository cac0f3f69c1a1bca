"""The lobby's queries that run whenever somebody sits down, connects or moves. See `core.prepared`."""

from datetime import datetime
from typing import Any

from django.db.models import F, QuerySet

from accounts.models import User
from core.prepared import prepared, prepared_update
from lobby.models import OPEN, Connection, Seat, Table

Change = tuple[QuerySet[Any], dict[str, Any]]


@prepared
def table_with_code(code: str) -> QuerySet[Table]:
    return Table.objects.filter(code=code)


@prepared
def table_with_id(table_id: int) -> QuerySet[Table]:
    return Table.objects.filter(pk=table_id)


@prepared
def lock_table(table_id: int) -> QuerySet[Table]:
    return Table.objects.select_for_update(no_key=True).filter(pk=table_id)


@prepared
def lock_user(user_id: int) -> QuerySet[User, int]:
    return User.objects.select_for_update(no_key=True).filter(pk=user_id).values_list("pk", flat=True)


@prepared
def seats_at(table_id: int) -> QuerySet[Seat]:
    """With their users."""
    return Seat.objects.filter(table=table_id).select_related("user")


@prepared
def positions_taken(table_id: int) -> QuerySet[Seat, int]:
    return Seat.objects.filter(table=table_id).values_list("position", flat=True)


@prepared
def seat_ids(table_id: int, user_id: int) -> QuerySet[Seat, int]:
    return Seat.objects.filter(table=table_id, user=user_id).values_list("pk", flat=True)


@prepared
def seats_in_use(user_id: int) -> QuerySet[Seat, int]:
    seats = Seat.objects.filter(user=user_id, table__status__in=OPEN, abandoned=False, expected=False)
    return seats.values_list("pk", flat=True)


@prepared
def open_seats(user_id: int, game: str) -> QuerySet[Seat, tuple[int, int]]:
    """Each seat's id, and its table's, in the order in which tables are locked."""
    seats = Seat.objects.filter(user=user_id, table__game=game, table__status__in=OPEN)
    return seats.order_by("table").values_list("pk", "table")


@prepared
def connections_of(user_id: int) -> QuerySet[Connection, tuple[str, int | None]]:
    return Connection.objects.filter(user=user_id).values_list("game", "table")


@prepared_update
def touch_table(table_id: int, now: datetime) -> Change:
    return Table.objects.filter(pk=table_id), {"active_at": now}


@prepared_update
def revise_table(table_id: int, now: datetime) -> Change:
    return Table.objects.filter(pk=table_id), {"revision": F("revision") + 1, "active_at": now}


@prepared_update
def mark_back(seat_id: int) -> Change:
    return Seat.objects.filter(pk=seat_id, away_since__isnull=False), {"away_since": None}


@prepared_update
def mark_away(seat_id: int, now: datetime) -> Change:
    return Seat.objects.filter(pk=seat_id, away_since__isnull=True), {"away_since": now}
