"""A game as its log tells it: the rules' state, and what the rules know nothing of, as leaving and clocks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum
from typing import Any

from games.engine.bots import Reflex
from games.engine.chance import Chance, Draws, RecordedChance
from games.engine.events import Event, seen_by
from games.engine.rules import AnyRules, Options, Result, optional_actions, ranks_by
from games.engine.seats import with_seat

#: How many events a match remembers, for the log of play on a page.
RECENT_EVENTS = 80
#: How many moves in a row can be taken back. Each keeps a state in memory.
UNDO_DEPTH = 20
#: Whoever lets the clock run out this many times running has walked away. Stored claims are read by it.
MISSES_TO_WALK_AWAY = 2


class Kind(StrEnum):
    START = "start"
    PLAY = "play"
    #: A bot's move for someone whose clock ran out.
    TIMEOUT = "timeout"
    ABANDON = "abandon"
    END = "end"
    #: A bot plays this seat until its owner is back. The action is `CALLED` if another player asked for that.
    AWAY = "away"
    #: A bot's move for someone who is away.
    STAND_IN = "stand-in"
    BACK = "back"
    #: A latecomer takes a bot's seat.
    SIT = "sit"
    UNDO = "undo"
    #: The host changes the bots' pace. The action is the new factor.
    PACE = "pace"
    #: The site was down or the game on hold, and every wait starts again. It has no seat, nor have the next two.
    RESUME = "resume"
    #: The organiser stops the clocks.
    HOLD = "hold"
    #: The round's time is up, and bots play every seat to the end.
    TIME_UP = "time-up"


#: The kinds whose action is a move of the game.
MOVES = (Kind.PLAY, Kind.TIMEOUT, Kind.STAND_IN)
CALLED = "called"


class Reason(StrEnum):
    """Why a game ended before its rules ended it."""

    FORFEIT = "forfeit"
    TIMEOUT = "timeout"
    HOST = "host"
    STAFF = "staff"
    EXPIRED = "expired"
    DESERTED = "deserted"
    #: Every side but one had walked away from a rated game.
    CLAIMED = "claimed"
    #: The log is full, and the game ends as it stands.
    LIMIT = "limit"
    #: Its tournament, or its day, has ended.
    CLOSED = "closed"


@dataclass(frozen=True, slots=True)
class Entry:
    """One line of the log. `action` is the move's text or, for an end, its reason."""

    seq: int
    kind: Kind
    seat: int | None
    action: str
    at: datetime
    draws: Draws = ()
    move_id: str = ""


@dataclass(frozen=True)
class ClockRanOut(Event):
    seat: int


@dataclass(frozen=True)
class SeatAbandoned(Event):
    seat: int


@dataclass(frozen=True)
class SeatAway(Event):
    seat: int
    #: By another player, rather than by stepping away.
    called: bool


@dataclass(frozen=True)
class SeatBack(Event):
    seat: int


@dataclass(frozen=True)
class SeatTaken(Event):
    seat: int


@dataclass(frozen=True)
class MoveUndone(Event):
    seat: int


@dataclass(frozen=True)
class TimeRanOut(Event):
    pass


@dataclass(frozen=True)
class GameStopped(Event):
    reason: Reason
    #: The seat that loses by it.
    seat: int | None

    @property
    def leaves_a_result(self) -> bool:
        return self.seat is not None or self.reason is Reason.LIMIT


@dataclass(frozen=True, slots=True)
class Setup:
    """What is settled when a game starts. Only `levels` and `pace` change, each by an entry of the log."""

    rules: AnyRules
    options: Options
    #: For each seat, its bot's level, or nothing for a person.
    levels: tuple[str, ...]
    started_at: datetime
    turn_seconds: int = 0
    seed: int | None = None
    rated: bool = False
    #: What the site's pace is multiplied by at this table.
    pace: float = 1
    #: Among strangers, the game stops waiting for whoever has walked away.
    impatient: bool = False
    #: By level, how a bot takes actions out of turn.
    reflexes: Mapping[str, Reflex] = field(default_factory=dict)
    #: A secret: games that share it get the same shuffles, deal by deal.
    deck_key: str = field(default="", repr=False)
    #: Others are scored against this game, so bots finish it even when every person has left.
    plays_out: bool = False


@dataclass(frozen=True, slots=True)
class Moment:
    """What an undo goes back to."""

    state: Any
    recent: tuple[Event, ...]


@dataclass(frozen=True, slots=True)
class Match:
    """A game after `seq` entries. It holds every secret: give out only what `view` and `events_for` return."""

    setup: Setup
    seq: int
    at: datetime
    state: Any
    to_act: tuple[int, ...]
    #: For each seat to act, since when the game has waited for it.
    waiting_since: dict[int, datetime]
    #: For each seat, how many times running its clock has run out.
    missed: tuple[int, ...]
    #: Those who abandoned, in the order they did.
    gone: tuple[int, ...] = ()
    stopped: GameStopped | None = None
    #: What the last entry caused.
    events: tuple[Event, ...] = ()
    recent: tuple[Event, ...] = ()
    #: Those who are away, and for whom a bot plays until they are back.
    stood_in: tuple[int, ...] = ()
    #: For each seat, how many of its moves a person has made, and how many a bot.
    own_moves: tuple[int, ...] = ()
    bot_moves: tuple[int, ...] = ()
    #: The seats that a latecomer took from a bot.
    late: tuple[int, ...] = ()
    undos: int = 0
    #: For someone alone with bots, the moments before their last moves.
    earlier: tuple[Moment, ...] = ()
    #: No clock runs. Whoever wants to can still move.
    is_on_hold: bool = False
    is_time_up: bool = False

    @property
    def is_over(self) -> bool:
        return not self.to_act

    @property
    def people(self) -> tuple[int, ...]:
        """The seats that a person still holds, though they may be away."""
        return tuple(seat for seat, level in enumerate(self.setup.levels) if not level and seat not in self.gone)

    @property
    def is_solo(self) -> bool:
        """Whether every seat but one is a bot's own."""
        return self.setup.levels.count("") == 1

    def is_played_by_bot(self, seat: int) -> bool:
        return bool(self.setup.levels[seat]) or seat in self.gone or seat in self.stood_in

    def has_walked_away(self, seat: int) -> bool:
        return seat in self.gone or seat in self.stood_in or self.missed[seat] >= MISSES_TO_WALK_AWAY

    @property
    def deserters(self) -> tuple[int, ...]:
        """The seats of each side whose players have all walked away."""
        sides = self.setup.rules.teams(len(self.setup.levels))
        return tuple(seat for side in sides if all(map(self.has_walked_away, side)) for seat in side)

    def view(self, seat: int | None) -> Any:
        return self.setup.rules.view(self.state, seat)

    def events_for(self, seat: int | None) -> tuple[Event, ...]:
        return seen_by(self.events, seat)

    def log_for(self, seat: int | None) -> tuple[Event, ...]:
        return seen_by(self.recent, seat)

    def legal_actions(self, seat: int | None) -> Sequence[Any]:
        if self.is_time_up:
            return ()
        return self.setup.rules.legal_actions(self.state, seat) if seat in self.to_act else self.optional_actions(seat)

    def optional_actions(self, seat: int | None) -> Sequence[Any]:
        """Those of the seat's legal actions that the game does not wait for."""
        return () if seat is None or self.is_over else optional_actions(self.setup.rules, self.state, seat)

    def is_optional(self, seat: int | None, action: str) -> bool:
        return action in map(str, self.optional_actions(seat))

    @property
    def result(self) -> Result | None:
        """None while the game goes on, and for one that was called off."""
        if not self.is_over or (self.stopped and not self.stopped.leaves_a_result):
            return None
        result = self.setup.rules.result(self.state)
        if self.stopped is None:
            return result
        losers = self.deserters if self.stopped.reason is Reason.CLAIMED else (self.stopped.seat,)
        return replace(result, ranks=ranks_by([(seat in losers, rank) for seat, rank in enumerate(result.ranks)]))


def begin(setup: Setup, chance: Chance) -> Match:
    state, events = setup.rules.start(len(setup.levels), setup.options, chance)
    to_act = setup.rules.to_act(state)
    return Match(
        setup=setup,
        seq=1,
        at=setup.started_at,
        state=state,
        to_act=to_act,
        waiting_since=dict.fromkeys(to_act, setup.started_at),
        missed=(0,) * len(setup.levels),
        events=tuple(events),
        recent=tuple(events),
        own_moves=(0,) * len(setup.levels),
        bot_moves=(0,) * len(setup.levels),
    )


def advance(match: Match, entry: Entry, chance: Chance) -> Match:
    """The match after one more entry, which is not checked."""
    seat = entry.seat
    if entry.kind in (Kind.RESUME, Kind.HOLD):
        since, is_held = dict.fromkeys(match.to_act, entry.at), entry.kind is Kind.HOLD
        return replace(match, seq=entry.seq, at=entry.at, waiting_since=since, is_on_hold=is_held, events=())
    if entry.kind is Kind.TIME_UP:
        changes = _timed_up(match)
    elif entry.kind is Kind.END or seat is None:
        stopped = GameStopped(Reason(entry.action), seat)
        changes = {"stopped": stopped, "events": (stopped,)}
    elif entry.kind in MOVES:
        changes = _moved(match, entry, seat, chance)
    else:
        changes = _ASIDES[entry.kind](match, entry, seat)
    to_act = () if "stopped" in changes else match.setup.rules.to_act(changes.get("state", match.state))
    # Stepping away and coming back starts no new wait, nor does a call, or it would be a way to wind the clock back.
    afresh = None if entry.kind in (Kind.AWAY, Kind.BACK, Kind.PACE) or match.is_optional(seat, entry.action) else seat
    since = {other: entry.at if other == afresh else match.waiting_since.get(other, entry.at) for other in to_act}
    changes["recent"] = (changes.get("recent", match.recent) + changes["events"])[-RECENT_EVENTS:]
    if not to_act:
        changes["earlier"] = ()
    return replace(match, seq=entry.seq, at=entry.at, to_act=to_act, waiting_since=since, **changes)


#: Fields of a `Match`, with `events` always among them.
_Changes = dict[str, Any]


def _moved(match: Match, entry: Entry, seat: int, chance: Chance) -> _Changes:
    rules = match.setup.rules
    state, caused = rules.apply(match.state, seat, rules.parse(entry.action), chance)
    late = entry.kind is Kind.TIMEOUT
    changes: _Changes = {
        "state": state,
        "events": (ClockRanOut(seat), *caused) if late else tuple(caused),
        "missed": with_seat(match.missed, seat, match.missed[seat] + 1 if late else 0),
    }
    if entry.kind is not Kind.PLAY or match.setup.levels[seat] or seat in match.gone:
        return changes | {"bot_moves": with_seat(match.bot_moves, seat, match.bot_moves[seat] + 1)}
    changes["own_moves"] = with_seat(match.own_moves, seat, match.own_moves[seat] + 1)
    if seat in match.stood_in:
        changes |= {"stood_in": _without(match.stood_in, seat), "events": (SeatBack(seat), *caused)}
    if match.is_solo:
        changes["earlier"] = (*match.earlier, Moment(match.state, match.recent))[-UNDO_DEPTH:]
    return changes


def _abandoned(match: Match, entry: Entry, seat: int) -> _Changes:
    changes: _Changes = {"gone": (*match.gone, seat), "stood_in": _without(match.stood_in, seat)}
    if match.people != (seat,) or match.setup.plays_out:
        return changes | {"events": (SeatAbandoned(seat),)}
    stopped = GameStopped(Reason.DESERTED, None)
    return changes | {"stopped": stopped, "events": (SeatAbandoned(seat), stopped)}


def _went_away(match: Match, entry: Entry, seat: int) -> _Changes:
    return {"stood_in": (*match.stood_in, seat), "events": (SeatAway(seat, called=entry.action == CALLED),)}


def _came_back(match: Match, entry: Entry, seat: int) -> _Changes:
    return {"gone": _without(match.gone, seat), "stood_in": _without(match.stood_in, seat), "events": (SeatBack(seat),)}


def _sat_down(match: Match, entry: Entry, seat: int) -> _Changes:
    setup = replace(match.setup, levels=with_seat(match.setup.levels, seat, ""))
    return {"setup": setup, "late": (*match.late, seat), "earlier": (), "events": (SeatTaken(seat),)}


def _undone(match: Match, entry: Entry, seat: int) -> _Changes:
    moment = match.earlier[-1]
    return {
        "state": moment.state,
        "recent": moment.recent,
        "earlier": match.earlier[:-1],
        "undos": match.undos + 1,
        "stood_in": (),
        "events": (MoveUndone(seat),),
    }


def _paced(match: Match, entry: Entry, seat: int) -> _Changes:
    return {"setup": replace(match.setup, pace=float(entry.action)), "events": ()}


def _timed_up(match: Match) -> _Changes:
    setup = replace(match.setup, pace=0)
    return {"setup": setup, "is_time_up": True, "stood_in": match.people, "events": (TimeRanOut(),)}


_ASIDES = {
    Kind.ABANDON: _abandoned,
    Kind.AWAY: _went_away,
    Kind.BACK: _came_back,
    Kind.SIT: _sat_down,
    Kind.UNDO: _undone,
    Kind.PACE: _paced,
}


def _without(seats: tuple[int, ...], seat: int) -> tuple[int, ...]:
    return tuple(other for other in seats if other != seat)


def replay(setup: Setup, match: Match | None, entry: Entry) -> Match:
    """Apply a stored entry; `match` is None before the first."""
    chance = RecordedChance(entry.draws)
    return begin(setup, chance) if match is None else advance(match, entry, chance)
