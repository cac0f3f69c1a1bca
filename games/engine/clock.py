"""When a bot is next to move, worked out from the log alone."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from games.engine.match import Kind, Match

#: When every person has run out the clock this many times running, it stops until one of them moves.
MISSES_TO_PAUSE = 3
STAND_IN_LEVEL = "normal"


@dataclass(frozen=True, slots=True)
class DueTurn:
    at: datetime
    seat: int
    level: str
    kind: Kind


def is_paused(match: Match) -> bool:
    return not match.is_over and all(match.missed[seat] >= MISSES_TO_PAUSE for seat in match.people)


def deadline(match: Match, seat: int) -> datetime | None:
    """When this person's clock runs out, if it is running."""
    if not match.setup.turn_seconds or seat not in match.to_act or seat not in match.people or is_paused(match):
        return None
    return match.waiting_since[seat] + timedelta(seconds=match.setup.turn_seconds)


def due_turn(match: Match, pace: float) -> DueTurn | None:
    """The earliest move that the site must make by itself. `pace` is how long each move stays in sight."""
    turns = []
    for seat in match.to_act:
        if match.setup.levels[seat] or seat in match.gone:
            beats = 2 if any(event.lingers for event in match.events) else 1
            level = match.setup.levels[seat] or STAND_IN_LEVEL
            turns.append(DueTurn(match.at + timedelta(seconds=pace * beats), seat, level, Kind.PLAY))
        elif at := deadline(match, seat):
            turns.append(DueTurn(at, seat, STAND_IN_LEVEL, Kind.TIMEOUT))
    return min(turns, key=lambda turn: turn.at, default=None)
