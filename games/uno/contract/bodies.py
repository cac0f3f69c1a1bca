"""Tables, games and chat in the contract's shapes. `serializers` describes the same for the schema."""

from datetime import datetime
from typing import Any

from chat.lines import ChatLine
from games.engine.match import Match
from games.engine.plain import plain
from games.runtime.snapshots import Snapshot
from games.uno.rules import RULES
from games.uno.view import View
from lobby.feed import SeatInfo, TableInfo
from lobby.models import Status

Body = dict[str, Any]

LOBBY_STATUSES = {
    Status.WAITING: "open",
    Status.PLAYING: "playing",
    Status.FINISHED: "closed",
    Status.ABANDONED: "closed",
}


def player(seat: SeatInfo) -> Body:
    return {"id": seat.user_id, "display_name": seat.name}


def lobby_state(table: TableInfo) -> Body:
    return {
        "lobby_id": table.id,
        "name": table.name,
        "capacity": table.capacity,
        "players": [{**player(seat), "ready": seat.ready} for seat in table.seats],
        "is_ready": len(table.seats) in RULES.seat_counts and all(seat.ready for seat in table.seats),
    }


def lobby(snapshot: Snapshot) -> Body:
    table = snapshot.table
    return {
        **lobby_state(table),
        "host_id": table.host_id,
        "status": LOBBY_STATUSES[snapshot.status],
        "code": table.code,
        "game_id": table.id if snapshot.match else None,
    }


def direction(clockwise: bool) -> str:
    return "cw" if clockwise else "ccw"


def game_state(table: TableInfo, match: Match) -> Body:
    view: View = match.view(None)
    return {
        "game_id": table.id,
        "status": "ended" if match.is_over else "playing",
        "turn_number": view.turn_number,
        "current_player_id": table.seats[view.current].user_id,
        "direction": direction(view.clockwise),
        "top_discard": {"color": view.color.value, "value": view.top.value.value},
        "draw_pile_count": view.draw_pile_count,
        "hand_counts": {str(seat.user_id): view.hand_counts[seat.position] for seat in table.seats},
        **({} if match.setup.seed is None else {"seeded": True}),
    }


def hand(table: TableInfo, match: Match, seat: int) -> Body:
    cards = match.view(seat).hand
    return {"game_id": table.id, "player_id": table.seats[seat].user_id, "hand": plain(cards), "hand_count": len(cards)}


def ending(table: TableInfo, match: Match) -> Body:
    """A game that was stopped has a winner only if it has a result, and one player leads."""
    result = match.result or RULES.result(match.state)
    winners = result.winners if match.result else ()
    scoreboard = [
        {"player_id": seat.user_id, "rank": result.ranks[seat.position], "hand_count": result.scores[seat.position]}
        for seat in sorted(table.seats, key=lambda seat: result.ranks[seat.position])
    ]
    return {
        "game_id": table.id,
        "winner_id": table.seats[winners[0]].user_id if len(winners) == 1 else None,
        "scoreboard": scoreboard,
        "ended_at": _time(match.at),
    }


def game(table: TableInfo, match: Match, seat: int) -> Body:
    drawn = match.view(seat).drawn
    return {
        **game_state(table, match),
        **hand(table, match, seat),
        "drawn_card_id": drawn.id if drawn else None,
        "players": [player(other) for other in table.seats],
        **(ending(table, match) if match.is_over else {}),
    }


def new_message(line: ChatLine) -> Body:
    return {
        "id": line.id,
        "user_id": line.author_id,
        "display_name": line.author_name,
        "text": line.text,
        "time_sent": _time(line.sent_at),
    }


def message(line: ChatLine) -> Body:
    return {**new_message(line), "edited": line.edited, "deleted": line.is_removed}


def thread(table_id: int, lines: tuple[ChatLine, ...]) -> Body:
    return {"game_id": table_id, "messages": [message(line) for line in lines]}


def _time(moment: datetime) -> str:
    return moment.isoformat(timespec="milliseconds").replace("+00:00", "Z")
