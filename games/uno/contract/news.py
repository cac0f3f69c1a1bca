"""What a change at a table is in the contract's events, for one of its players."""

from collections.abc import Iterator

from chat.lines import ChatLine
from games.engine.events import Event
from games.engine.match import Match
from games.engine.plain import plain
from games.runtime.snapshots import Snapshot
from games.uno import events
from games.uno.contract import bodies
from lobby.feed import TableInfo

#: Each event's name and data.
News = Iterator[tuple[str, bodies.Body]]


def as_it_stands(snapshot: Snapshot, seat: int) -> News:
    yield "lobby:state:update", bodies.lobby_state(snapshot.table)
    if snapshot.match:
        yield "game:hand:update", bodies.hand(snapshot.table, snapshot.match, seat)
        yield "game:state:update", bodies.game_state(snapshot.table, snapshot.match)


def of_lobby(before: TableInfo, after: TableInfo) -> News:
    """Several may have come and gone between the two. Each event lists the players as they were just then."""
    seated = list(before.seats)
    for seat in (*before.missing_from(after), *after.missing_from(before)):
        left = seat in seated
        seated = [other for other in seated if other != seat] if left else [*seated, seat]
        body = {"lobby_id": after.id, "player": bodies.player(seat), "players": [*map(bodies.player, seated)]}
        yield "lobby:player:left" if left else "lobby:player:joined", body
    was_ready = {seat.uuid: seat.ready for seat in before.seats}
    for seat in after.seats:
        if seat.ready != was_ready.get(seat.uuid, True):
            yield "lobby:player:ready", {"lobby_id": after.id, "player": bodies.player(seat), "ready": seat.ready}
    if (state := bodies.lobby_state(after)) != bodies.lobby_state(before):
        yield "lobby:state:update", state


def of_chat(table_id: int, before: tuple[ChatLine, ...], after: tuple[ChatLine, ...]) -> News:
    known = {line.id: line for line in before}
    for line in after:
        if line.id not in known:
            yield "chat:message:new", {"game_id": table_id, "message": bodies.new_message(line)}
    if any(line != known[line.id] if line.id in known else line.edited or line.is_removed for line in after):
        yield "chat:thread:update", bodies.thread(table_id, after)


def of_move(table: TableInfo, match: Match, seat: int) -> News:
    """The log's last entry, in the order that the contract lists its events."""
    seen = match.events_for(seat)
    if match.seq == 1:
        yield "lobby:game:started", {"lobby_id": table.id, "game_id": table.id}
    for event in seen:
        for name, body in _of_event(event, table, match):
            yield name, {"game_id": table.id, **body}
    if any(_changes_hand(event, seat) for event in seen):
        yield "game:hand:update", bodies.hand(table, match, seat)
    state = [("game:state:update", bodies.game_state(table, match))]
    turn = [
        ("game:turn:changed", {"game_id": table.id, **_turn(event, table)})
        for event in seen
        if isinstance(event, events.TurnBegan) and event.turn_number > 1
    ]
    yield from turn + state if any(isinstance(event, events.TurnPassed) for event in seen) else state + turn
    if match.is_over:
        yield "game:ended", bodies.ending(table, match)


def _of_event(event: Event, table: TableInfo, match: Match) -> News:
    ids = [seat.user_id for seat in table.seats]
    match event:
        case events.CardPlayed(seat, card, color):
            played = {"player_id": ids[seat], "card": plain(card), "chosen_color": plain(color)}
            next_id = ids[match.view(None).current]
            yield "game:card:played", {**played, "effects": _effects(match), "next_player_id": next_id}
            if color:
                yield "game:color:chosen", {"player_id": ids[seat], "color": color.value}
        case events.DirectionReversed(clockwise):
            yield "game:reverse", {"direction": bodies.direction(clockwise)}
        case events.SeatSkipped(seat):
            yield "game:skip", {"skipped_player_id": ids[seat]}
        case events.CardsSeen(seat, cards, penalty=False):
            yield "game:draw:completed", {"player_id": ids[seat], "drawn": plain(cards)}


def _effects(match: Match) -> bodies.Body:
    effects: bodies.Body = {}
    for event in match.events_for(None):
        match event:
            case events.SeatSkipped():
                effects["skip"] = True
            case events.DirectionReversed():
                effects["reverse"] = True
            case events.CardsDrawn(count=count):
                effects["draw"] = count
    return effects


def _turn(event: events.TurnBegan, table: TableInfo) -> bodies.Body:
    return {"next_player_id": table.seats[event.seat].user_id, "turn_number": event.turn_number}


def _changes_hand(event: Event, seat: int) -> bool:
    return isinstance(event, events.HandDealt | events.CardsSeen | events.CardPlayed) and event.seat == seat
