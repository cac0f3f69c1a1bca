"""A game as its log tells it: the rules' state, and what the rules know nothing of, as leaving and clocks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum
from typing import Any

from games.engine.chance import Chance, Draws, RecordedChance
from games.engine.events import Event, seen_by
from games.engine.rules import AnyRules, Options, Result, ranks_by
from games.engine.seats import with_seat

#: How many events a match remembers, for the log of play on a page.
RECENT_EVENTS = 80


class Kind(StrEnum):
    START = "start"
    PLAY = "play"
    #: A bot's move for someone whose clock ran out.
    TIMEOUT = "timeout"
    ABANDON = "abandon"
    END = "end"


class Reason(StrEnum):
    """Why a game ended before its rules ended it."""

    FORFEIT = "forfeit"
    TIMEOUT = "timeout"
    HOST = "host"
    STAFF = "staff"
    EXPIRED = "expired"
    DESERTED = "deserted"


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
class GameStopped(Event):
    reason: Reason
    #: The seat that loses by it. Without one, the game has no result.
    seat: int | None


@dataclass(frozen=True, slots=True)
class Setup:
    """What is settled when a game starts."""

    rules: AnyRules
    options: Options
    #: For each seat, its bot's level, or nothing for a person.
    levels: tuple[str, ...]
    started_at: datetime
    turn_seconds: int = 0
    seed: int | None = None
    rated: bool = False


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

    @property
    def is_over(self) -> bool:
        return not self.to_act

    @property
    def people(self) -> tuple[int, ...]:
        """The seats that a person still plays."""
        return tuple(seat for seat, level in enumerate(self.setup.levels) if not level and seat not in self.gone)

    def view(self, seat: int | None) -> Any:
        return self.setup.rules.view(self.state, seat)

    def events_for(self, seat: int | None) -> tuple[Event, ...]:
        return seen_by(self.events, seat)

    def log_for(self, seat: int | None) -> tuple[Event, ...]:
        return seen_by(self.recent, seat)

    def legal_actions(self, seat: int | None) -> Sequence[Any]:
        return self.setup.rules.legal_actions(self.state, seat) if seat in self.to_act else ()

    @property
    def result(self) -> Result | None:
        """None while the game goes on, and for one that was called off."""
        if not self.is_over or (self.stopped and self.stopped.seat is None):
            return None
        result = self.setup.rules.result(self.state)
        if self.stopped is None:
            return result
        loser = self.stopped.seat
        return replace(result, ranks=ranks_by([(seat == loser, rank) for seat, rank in enumerate(result.ranks)]))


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
    )


def advance(match: Match, entry: Entry, chance: Chance) -> Match:
    """The match after one more entry, which is not checked."""
    rules, seat = match.setup.rules, entry.seat
    state, missed, gone, stopped = match.state, match.missed, match.gone, None
    events: tuple[Event, ...]
    if entry.kind is Kind.END or seat is None:
        stopped = GameStopped(Reason(entry.action), seat)
        events = (stopped,)
    elif entry.kind is Kind.ABANDON:
        gone, events = (*gone, seat), (SeatAbandoned(seat),)
        if match.people == (seat,):
            stopped = GameStopped(Reason.DESERTED, None)
            events += (stopped,)
    else:
        state, caused = rules.apply(state, seat, rules.parse(entry.action), chance)
        late = entry.kind is Kind.TIMEOUT
        events = (ClockRanOut(seat), *caused) if late else tuple(caused)
        missed = with_seat(missed, seat, missed[seat] + 1 if late else 0)
    to_act = () if stopped else rules.to_act(state)
    since = {other: entry.at if other == seat else match.waiting_since.get(other, entry.at) for other in to_act}
    recent = (match.recent + events)[-RECENT_EVENTS:]
    return Match(match.setup, entry.seq, entry.at, state, to_act, since, missed, gone, stopped, events, recent)


def replay(setup: Setup, match: Match | None, entry: Entry) -> Match:
    """Apply a stored entry; `match` is None before the first."""
    chance = RecordedChance(entry.draws)
    return begin(setup, chance) if match is None else advance(match, entry, chance)
