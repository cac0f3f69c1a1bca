"""The waiting room, drawn as the table that it will become."""

from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from core import compiled
from games.pages import wording
from games.pages.evening import draw_tally, milliseconds
from games.pages.narration import mention
from games.pages.seating import Spot, spots
from games.runtime.snapshots import Snapshot
from lobby.feed import SeatInfo, TableInfo
from lobby.hosts import replaceable_from
from lobby.models import Access

_NOBODY = -1


@dataclass(frozen=True, slots=True)
class WaitingChair:
    spot: Spot
    #: None while it is free.
    seat: SeatInfo | None
    #: 0 or 1 in a game of partnerships.
    team: int | None
    status: str

    @property
    def number(self) -> int:
        return self.spot.seat + 1


def draw_waiting_room(snapshot: Snapshot, user_id: int | None) -> SafeString:
    """For the host it may query the database."""
    table, game = snapshot.table, snapshot.game_type
    own, host = table.seat_held_by(user_id), table.seat_held_by(table.host_id)
    # The host of a quick match merely came first, and is not shown as one.
    is_host, free = user_id == _host_of(table), table.capacity - len(table.seats)
    can_rearrange = table.access != Access.ROOM
    context = {
        "table": table,
        "game": game,
        "cancelled": snapshot.cancelled,
        "own": own,
        "is_host": is_host,
        "chairs": _chairs(snapshot, own),
        "can_rearrange": can_rearrange,
        "free": free,
        "can_join": free or any(seat.level for seat in table.seats),
        "missing": max(0, game.seat_counts[0] - len(table.seats)),
        "expected": ", ".join(mention(seat.label) for seat in table.seats if seat.expected and seat != own),
        "host_is_away": host and host.away_since,
        "starts_at": milliseconds(table.starts_at),
        "may_hurry": user_id == table.host_id and sum(not seat.level for seat in table.seats) == 1,
        "replaceable": not table.starts_at
        and host
        and own
        and not is_host
        and can_rearrange
        and milliseconds(replaceable_from(host)),
        "levels": wording.levels(game) if is_host else (),
        "terms": wording.terms(game, table),
        "tally": draw_tally(snapshot),
    }
    return compiled.render(["lobby/waiting.html"], context)


def _host_of(table: TableInfo) -> int:
    return _NOBODY if table.starts_at else table.host_id


def _chairs(snapshot: Snapshot, own: SeatInfo | None) -> list[WaitingChair]:
    """Seen from the first chair by everybody, so that the room does not turn when someone moves."""
    table = snapshot.table
    seated = {seat.position: seat for seat in table.seats}
    teams = snapshot.game_type.rules.teams(table.capacity)
    team_of = {seat: number for number, team in enumerate(teams) for seat in team if len(team) > 1}
    return [
        WaitingChair(spot, seat, team_of.get(spot.seat), _status(seat, own, _host_of(table)) if seat else "")
        for spot in spots(table.capacity, None)
        for seat in [seated.get(spot.seat)]
    ]


def _status(seat: SeatInfo, own: SeatInfo | None, host_id: int) -> str:
    if seat.level:
        return _("Bot: %(level)s") % {"level": wording.LEVELS.get(seat.level, _("Remote"))}
    words = {
        _("You"): seat == own,
        _("Host"): seat.user_id == host_id,
        _("Away"): seat.away_since and seat != own,
        _("Not ready"): not seat.ready,
    }
    return " · ".join(word for word, applies in words.items() if applies) or _("Ready")
