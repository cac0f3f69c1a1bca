"""When a bot is next to move, worked out from the log alone."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from random import Random

from games.engine.match import MISSES_TO_WALK_AWAY, Kind, Match
from games.engine.rules import reaction_seconds

#: When every person has run out the clock this many times running, it stops until one of them moves.
MISSES_TO_PAUSE = 3
STAND_IN_LEVEL = "normal"
#: How long the game must wait for someone before the others may call them absent: with no connection, and anyhow.
PATIENCE_WHILE_AWAY = timedelta(seconds=30)
PATIENCE = timedelta(minutes=2)
#: A clock with more than this left after an outage runs on, or nightly restarts would hold a slow game for ever.
AMPLE_TIME = timedelta(hours=1)


@dataclass(frozen=True, slots=True)
class DueTurn:
    at: datetime
    seat: int
    level: str
    kind: Kind
    #: An optional action, which is settled already. Empty for a turn, which the bot has yet to think out.
    action: str = ""


def is_paused(match: Match) -> bool:
    misses = [match.missed[seat] for seat in match.people if seat not in match.stood_in]
    return not match.is_over and min(misses, default=0) >= MISSES_TO_PAUSE


def deadline(match: Match, seat: int) -> datetime | None:
    """When this person's clock runs out, if it is running."""
    if not match.setup.turn_seconds or not _is_awaited(match, seat) or is_paused(match):
        return None
    return match.waiting_since[seat] + timedelta(seconds=match.setup.turn_seconds)


def _is_awaited(match: Match, seat: int) -> bool:
    return seat in match.to_act and not match.is_played_by_bot(seat) and not match.is_on_hold


def is_owed_time(match: Match, back_at: datetime | None) -> bool:
    """Whether a clock must start again, as it ran during an outage that ended at `back_at`."""
    if back_at is None:
        return False
    ends = (deadline(match, seat) for seat in match.to_act if match.waiting_since[seat] < back_at)
    return any(end and end < back_at + AMPLE_TIME for end in ends)


def absent_from(match: Match, seat: int, away_since: datetime | None, *, in_room: bool = False) -> datetime | None:
    """From when the others may call this person absent. None unless the game waits for them, with no clock running.

    A room's contract gives whoever loses their connection the whole of the longer wait to come back.
    """
    if not _is_awaited(match, seat) or deadline(match, seat):
        return None
    since = match.waiting_since[seat]
    if away_since is None:
        return since + PATIENCE
    if in_room:
        return max(since, away_since) + PATIENCE
    return min(since + PATIENCE, max(since, away_since) + PATIENCE_WHILE_AWAY)


def due_turn(match: Match, pace: float) -> DueTurn | None:
    """The earliest move that the site must make by itself. `pace` is how long each move stays in sight."""
    pace = pace if match.people and not match.is_time_up else 0
    turns = list(_reactions(match, pace))
    for seat in match.to_act:
        if match.is_played_by_bot(seat):
            beats = 2 if any(event.lingers for event in match.events) else 1
            least = reaction_seconds(match.setup.rules, match.state) if pace else 0
            turns.append(_bot_move(match, seat, max(least, pace * match.setup.pace * beats)))
        elif at := deadline(match, seat):
            is_given_up_on = match.setup.impatient and match.missed[seat] + 1 >= MISSES_TO_WALK_AWAY
            turns.append(DueTurn(at, seat, STAND_IN_LEVEL, Kind.AWAY if is_given_up_on else Kind.TIMEOUT))
    return min(turns, key=lambda turn: turn.at, default=None)


def _reactions(match: Match, pace: float) -> Iterator[DueTurn]:
    """The bots' optional actions. Their luck is seeded from the log, so that every server expects the same."""
    for seat, level in enumerate(match.setup.levels if match.setup.reflexes else ()):
        reflex = match.setup.reflexes.get(level or STAND_IN_LEVEL)
        if reflex and match.is_played_by_bot(seat) and (optional := match.optional_actions(seat)):
            game = match.setup.started_at.timestamp() if match.setup.seed is None else match.setup.seed
            if reaction := reflex(match.view(seat), optional, Random(f"{game}/{match.seq}/{seat}")):
                yield _bot_move(match, seat, reaction.seconds if pace else 0, str(reaction.action))


def _bot_move(match: Match, seat: int, seconds: float, action: str = "") -> DueTurn:
    level = match.setup.levels[seat] or STAND_IN_LEVEL
    kind = Kind.STAND_IN if seat in match.stood_in else Kind.PLAY
    return DueTurn(match.at + timedelta(seconds=seconds), seat, level, kind, action)
