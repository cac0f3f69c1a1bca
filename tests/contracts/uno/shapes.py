"""The contract's events, field for field."""

from datetime import datetime


class Optional:
    def __init__(self, shape):
        self.shape = shape


def is_time(value):
    return datetime.fromisoformat(value).utcoffset().total_seconds() == 0


def is_counts(value):
    return all(key.isdigit() and type(count) is int for key, count in value.items())


COLOR = {"red", "yellow", "green", "blue"}
VALUE = {*"0123456789", "skip", "reverse", "draw_two", "wild", "wild_draw_four"}
DIRECTION = {"cw", "ccw"}
CARD = {"id": int, "color": COLOR | {"wild"}, "value": VALUE}
PLAYER = {"id": int, "display_name": str}
MESSAGE = {"id": int, "user_id": int, "display_name": str, "text": str, "time_sent": is_time}

EVENTS = {
    "conn:connected": {"user_id": int},
    "lobby:player:joined": {"lobby_id": int, "player": PLAYER, "players": [PLAYER]},
    "lobby:player:left": {"lobby_id": int, "player": PLAYER, "players": [PLAYER]},
    "lobby:player:ready": {"lobby_id": int, "player": PLAYER, "ready": bool},
    "lobby:state:update": {
        "lobby_id": int,
        "name": str,
        "capacity": int,
        "players": [{**PLAYER, "ready": bool}],
        "is_ready": bool,
    },
    "lobby:game:started": {"lobby_id": int, "game_id": int},
    "lobby:error": {"code": {"LOBBY_FULL", "LOBBY_NOT_FOUND", "FORBIDDEN"}, "message": str},
    "game:card:played": {
        "game_id": int,
        "player_id": int,
        "card": CARD,
        "chosen_color": COLOR | {None},
        "effects": {"skip": Optional(bool), "reverse": Optional(bool), "draw": Optional(int)},
        "next_player_id": int,
    },
    "game:draw:completed": {"game_id": int, "player_id": int, "drawn": [CARD]},
    "game:hand:update": {"game_id": int, "player_id": int, "hand": [CARD], "hand_count": int},
    "game:state:update": {
        "game_id": int,
        "status": {"setup", "playing", "ended"},
        "turn_number": int,
        "current_player_id": int,
        "direction": DIRECTION,
        "top_discard": {"color": COLOR, "value": VALUE},
        "draw_pile_count": int,
        "hand_counts": is_counts,
        "seeded": Optional({True}),
    },
    "game:turn:changed": {"game_id": int, "next_player_id": int, "turn_number": int},
    "game:reverse": {"game_id": int, "direction": DIRECTION},
    "game:skip": {"game_id": int, "skipped_player_id": int},
    "game:color:chosen": {"game_id": int, "player_id": int, "color": COLOR},
    "game:ended": {
        "game_id": int,
        "winner_id": lambda value: value is None or type(value) is int,
        "scoreboard": [{"player_id": int, "rank": int, "hand_count": int}],
        "ended_at": is_time,
    },
    "game:error": {"code": {"INVALID_MOVE", "FORBIDDEN"}, "message": str},
    "chat:message:new": {"game_id": int, "message": MESSAGE},
    "chat:thread:update": {"game_id": int, "messages": [{**MESSAGE, "edited": bool, "deleted": bool}]},
}


def fits(value, shape):
    match shape:
        case Optional():
            return fits(value, shape.shape)
        case dict():
            required = {key for key, inner in shape.items() if not isinstance(inner, Optional)}
            return required <= value.keys() <= shape.keys() and all(fits(value[key], shape[key]) for key in value)
        case list():
            return type(value) is list and all(fits(item, shape[0]) for item in value)
        case set():
            return value in shape
        case type():
            return type(value) is shape
    return shape(value)


def check_event(name, data):
    assert fits(data, {**EVENTS[name], "server_ts": lambda value: type(value) is int and value > 10**12}), (name, data)
