"""A table as its listeners know it, and the word that it has changed.

Listeners compare one `TableInfo` with the next to learn who came or went, so a lost hint loses no event.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from django.utils import timezone

from core import relay
from lobby import queries
from lobby.models import Access, Seat, Status, Table
from lobby.names import told_apart
from lobby.stakes import can_be_rated

#: Anything at one table.
TABLE_TOPIC = "table"
#: The list of open tables.
LOBBY_TOPIC = "lobby"
#: The user with this id has taken a seat.
SEATED_TOPIC = "seated"


@dataclass(frozen=True, slots=True)
class SeatInfo:
    position: int
    uuid: UUID
    user_id: int
    user_uuid: UUID
    username: str
    name: str
    avatar_url: str
    kind: str
    level: str
    companion: bool
    ready: bool
    joined_at: datetime
    away_since: datetime | None
    #: The name, with a number if somebody who came earlier has the same.
    label: str = ""
    expected: bool = False
    wins: tuple[int, ...] = ()
    #: The name of the bot whose seat a latecomer took.
    name_before: str = ""
    rating: int | None = None
    provisional: bool = False
    rating_change: int | None = None
    bot_account: bool = False

    @classmethod
    def of(cls, seat: Seat, label: str = "") -> "SeatInfo":
        return cls(
            position=seat.position,
            uuid=seat.uuid,
            user_id=seat.user_id,
            user_uuid=seat.user.uuid,
            username=seat.user.username,
            name=seat.user.display_name,
            avatar_url=seat.user.avatar_url or "",
            kind=seat.user.kind,
            level=seat.level,
            companion=seat.companion,
            ready=seat.ready,
            joined_at=seat.joined_at,
            away_since=seat.away_since,
            label=label or seat.user.display_name,
            expected=seat.expected,
            wins=tuple(seat.wins),
            name_before=seat.name_before,
            rating=seat.rating,
            provisional=seat.provisional,
            rating_change=seat.rating_change,
            bot_account=seat.user.bot_account,
        )


@dataclass(frozen=True, slots=True)
class TableInfo:
    id: int
    code: str
    uuid: UUID
    game: str
    name: str
    host_id: int
    capacity: int
    options: Mapping[str, str | bool]
    turn_seconds: int
    access: str
    waiting: bool
    revision: int
    rematch_code: str
    created_at: datetime
    #: In order. Until the start there may be free chairs between them.
    seats: tuple[SeatInfo, ...]
    late_seats: bool = False
    earlier: tuple[int, ...] = ()
    #: The host's choice.
    unrated: bool = False
    #: Until the start, whether it would be with those who sit there now.
    rated: bool = False
    seeded: bool = False
    #: Only a quick match has this.
    starts_at: datetime | None = None
    bot_accounts: bool = False
    organised: bool = False
    #: Even for its own players, since other tables are still playing the same cards.
    replay_is_sealed: bool = False

    @classmethod
    def of(cls, table: Table, seats: list[Seat] | None = None) -> "TableInfo":
        """Give it the seats with their users, or a table from `with_seats()`, or it makes a query for each seat."""
        seats = list(table.seats.all()) if seats is None else seats
        by_arrival = sorted(seats, key=lambda seat: (seat.joined_at, seat.pk))
        labels = told_apart((seat.user_id, seat.user.display_name) for seat in by_arrival)
        return cls(
            id=table.pk,
            code=table.code,
            uuid=table.uuid,
            game=table.game,
            name=table.name,
            host_id=table.host_id,
            capacity=table.capacity,
            options=table.options,
            turn_seconds=table.turn_seconds,
            access=table.access,
            waiting=table.status == Status.WAITING,
            revision=table.revision,
            rematch_code=table.rematch.code if table.rematch else "",
            created_at=table.created_at,
            seats=tuple(SeatInfo.of(seat, labels[seat.user_id]) for seat in seats),
            late_seats=table.late_seats,
            earlier=tuple(table.earlier),
            unrated=table.unrated,
            rated=can_be_rated(table, seats) if table.status == Status.WAITING else table.rated,
            seeded=table.seeded,
            starts_at=table.starts_at,
            bot_accounts=table.bot_accounts,
            organised=table.organised,
            replay_is_sealed=table.sealed and not table.circle,
        )

    def seat_held_by(self, user_id: int | None) -> SeatInfo | None:
        return next((seat for seat in self.seats if seat.user_id == user_id), None)

    def missing_from(self, other: "TableInfo") -> tuple[SeatInfo, ...]:
        """`after.missing_from(before)` are those who joined, and `before.missing_from(after)` those who left."""
        known = {seat.uuid for seat in other.seats}
        return tuple(seat for seat in self.seats if seat.uuid not in known)


def table_changed(table_id: int) -> None:
    """Call it in the transaction that changes a table's seats, settings or chat. Listeners hear after the commit."""
    queries.revise_table(table_id, timezone.now())
    relay.announce(TABLE_TOPIC, table_id)


def listing_changed(table: Table) -> None:
    """The same, for a change that the list of open tables may show too."""
    table_changed(table.pk)
    if table.access != Access.ROOM:
        relay.announce(LOBBY_TOPIC, 0)
