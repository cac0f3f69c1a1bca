"""A table at one moment: its seats, its conversation and its game. Every door renders from one of these."""

from dataclasses import dataclass
from datetime import datetime

from chat.lines import ChatLine, lines_at
from core.refusals import Forbidden, Refusal
from core.refusals import gettext_noop as _
from games.engine.clock import absent_from
from games.engine.match import Match
from games.registry import GameType, game_type
from games.runtime import log
from games.runtime.commits import status_of
from lobby import queries
from lobby.feed import TableInfo
from lobby.finding import no_such_table
from lobby.models import Access, Status, Table


@dataclass(frozen=True, slots=True)
class Snapshot:
    table: TableInfo
    chat: tuple[ChatLine, ...]
    #: None before the start.
    match: Match | None
    #: Whether the table was closed before its game started.
    cancelled: bool = False

    @property
    def game_type(self) -> GameType:
        return game_type(self.table.game)

    #: Its name in release 0.1.0.
    game = game_type

    @property
    def seq(self) -> int:
        return self.match.seq if self.match else 0

    @property
    def status(self) -> Status:
        if self.match:
            return status_of(self.match)
        return Status.ABANDONED if self.cancelled else Status.WAITING

    def with_match(self, match: Match) -> "Snapshot":
        return Snapshot(self.table, self.chat, match)

    def seat_of(self, user_id: int | None) -> int | None:
        """The seat whose cards this user sees, and whose moves they make. None for a spectator.

        Whoever abandoned is a spectator. A host with a companion at the same device has whichever seat is to act.
        """
        own = self.table.seat_held_by(user_id)
        if own is None or self.match is None:
            return own.position if own else None
        if user_id == self.table.host_id:
            for seat in self.match.to_act:
                if self.table.seats[seat].companion:
                    return seat
        return None if own.position in self.match.gone else own.position

    def is_alone_with_house_bots(self, seat: int) -> bool:
        return all(other.level in self.game_type.bots for other in self.table.seats if other.position != seat)

    def absent_from(self, seat: int) -> datetime | None:
        """From when the others may call this player absent, if the game waits for them."""
        if self.match is None or seat not in self.match.to_act:
            return None
        away_since, in_room = self.table.seats[seat].away_since, self.table.access == Access.ROOM
        return absent_from(self.match, seat, away_since, in_room=in_room)

    def player_seat(self, user_id: int | None) -> int:
        seat = self.seat_of(user_id)
        if seat is None:
            raise Forbidden("FORBIDDEN", _("You are not playing at this table."))
        return seat

    def mover(self, user_id: int | None) -> int:
        """The seat to make this user's move for. Seats can change until the start, so only a started game can say."""
        seat = self.player_seat(user_id)
        if self.match is None:
            raise log.not_started()
        return seat


def load_snapshot(table_id: int) -> Snapshot:
    if not (tables := queries.table_with_id(table_id)):
        raise no_such_table()
    return _snapshot(TableInfo.of(tables[0], queries.seats_at(table_id)), lines_at(tables[0]))


def snapshot_of(table: Table, *, chat: tuple[ChatLine, ...] = ()) -> Snapshot:
    """For a table from `with_seats()`."""
    return _snapshot(TableInfo.of(table), chat)


def _snapshot(info: TableInfo, chat: tuple[ChatLine, ...]) -> Snapshot:
    if info.waiting:
        return Snapshot(info, chat, None)
    try:
        return Snapshot(info, chat, log.current_match(info.id))
    except Refusal:
        return Snapshot(info, chat, None, cancelled=True)
