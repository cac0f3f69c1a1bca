"""A table as one viewer gets it. `serializers.TableSerializer` describes the same shape for the schema."""

from datetime import datetime
from typing import Any

from games.engine.clock import deadline, is_paused
from games.engine.match import Match
from games.engine.plain import plain
from games.runtime.snapshots import Snapshot
from games.tally import next_table_for, tally
from lobby.feed import SeatInfo
from lobby.models import Access


def table_body(snapshot: Snapshot, user_id: int | None) -> dict[str, Any]:
    table, match, seat = snapshot.table, snapshot.match, snapshot.seat_of(user_id)
    return {
        "code": table.code,
        "game": table.game,
        "name": table.name,
        "status": snapshot.status.value,
        "capacity": table.capacity,
        "options": {
            **table.options,
            "private": table.access != Access.PUBLIC,
            "turnSeconds": table.turn_seconds,
            "unrated": table.unrated,
            "lateSeats": table.late_seats,
            "botAccounts": table.bot_accounts,
        },
        "rated": bool(match and match.setup.rated),
        "seeded": table.seeded,
        "organised": table.organised,
        "startsAt": _stamp(table.starts_at) if table.waiting else None,
        "paused": bool(match and not match.is_over and (is_paused(match) or match.is_on_hold)),
        "seq": snapshot.seq,
        "seats": [_seat_body(snapshot, other, won) for other, won in zip(table.seats, tally(snapshot), strict=True)],
        "seat": seat,
        "toAct": list(match.to_act) if match and not match.is_time_up else [],
        "view": plain(match.view(seat)) if match else None,
        "legalActions": [str(action) for action in match.legal_actions(seat)] if match else [],
        "result": _result_body(match) if match else None,
        "undos": match.undos if match else 0,
        "rematch": next_table_for(snapshot, user_id) or None,
    }


def _seat_body(snapshot: Snapshot, seat: SeatInfo, won: tuple[bool, ...]) -> dict[str, Any]:
    runs_out = deadline(snapshot.match, seat.position) if snapshot.match else None
    return {
        "seat": seat.position,
        "userId": str(seat.user_uuid),
        "name": seat.name,
        "bot": seat.level or None,
        "botAccount": seat.bot_account,
        "host": seat.user_id == snapshot.table.host_id,
        "away": seat.away_since is not None,
        "abandoned": bool(snapshot.match and seat.position in snapshot.match.gone),
        "deadline": _stamp(runs_out),
        "rating": seat.rating,
        "provisional": seat.provisional,
        "ratingChange": seat.rating_change,
        "label": seat.label,
        "ready": seat.ready,
        "standIn": bool(snapshot.match and seat.position in snapshot.match.stood_in),
        "absentFrom": _stamp(snapshot.absent_from(seat.position)),
        "tally": list(won),
    }


def _stamp(moment: datetime | None) -> str | None:
    return moment.isoformat(timespec="milliseconds").replace("+00:00", "Z") if moment else None


def _result_body(match: Match) -> dict[str, Any] | None:
    result = match.result
    if result is None:
        return None
    return {
        "winners": list(result.winners),
        **plain(result),
        "reason": match.stopped.reason.value if match.stopped else "played",
    }
