"""Events in words: a game's own, and those that any table can have."""

import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache, partial
from typing import Any
from weakref import WeakValueDictionary, ref

from core.languages import gettext as _
from core.languages import language
from games.engine.events import Event
from games.engine.match import (
    ClockRanOut,
    GameStopped,
    MoveUndone,
    Reason,
    SeatAbandoned,
    SeatAway,
    SeatBack,
    SeatTaken,
    TimeRanOut,
)
from games.pages.board import LogLine
from games.pages.page import Page

LONGEST_MENTION = 20


@lru_cache(4096)
def mention(name: str) -> str:
    """A name as it stands in a sentence: short, and if it reads right to left, kept from turning its neighbours."""
    short = name if len(name) <= LONGEST_MENTION else f"{name[: LONGEST_MENTION - 1].rstrip()}…"
    if {"R", "AL"}.isdisjoint(map(unicodedata.bidirectional, short)):
        return short
    return f"\N{FIRST STRONG ISOLATE}{short}\N{POP DIRECTIONAL ISOLATE}"


class Narrator:
    """Words each event once for all who read it with these names and in this language.

    It answers only for the events that it is handed, so it tells nobody of one that they may not see.
    """

    def __init__(self, page: Page[Any], names: Sequence[str]) -> None:
        self._page, self._names = page, names
        # By identity, which is far quicker than an event's hash. A line goes when its event does.
        self._worded: dict[int, tuple[ref[Event], LogLine | None]] = {}

    def lines(self, events: Iterable[Event]) -> list[LogLine]:
        known = self._worded.get
        return [line for event in events if (line := (known(id(event)) or self._word(event))[1])]

    def _word(self, event: Event) -> tuple[ref[Event], LogLine | None]:
        forget = partial(self._worded.pop, id(event))
        self._worded[id(event)] = worded = (ref(event, forget), _line(self._page, event, self._names))
        return worded


_narrators: WeakValueDictionary[tuple[object, ...], Narrator] = WeakValueDictionary()


def narrator_for(page: Page[Any], names: Sequence[str]) -> Narrator:
    """It remembers for as long as somebody holds on to it, as an open page's socket does."""
    key = (id(page), language(), *names)
    return _narrators.get(key) or _narrators.setdefault(key, Narrator(page, tuple(names)))


def lines_for(page: Page[Any], events: Iterable[Event], names: Sequence[str]) -> list[LogLine]:
    return narrator_for(page, names).lines(events)


def why_stopped(stop: GameStopped, names: Sequence[str]) -> str:
    if stop.reason is Reason.CLAIMED:
        return _("The other side walked away, and the win was claimed.")
    if stop.seat is not None:
        text = _("%(name)s ran out of time.") if stop.reason is Reason.TIMEOUT else _("%(name)s gave up the game.")
        return text % {"name": names[stop.seat]}
    if stop.reason is Reason.LIMIT:
        return _("The game went on too long, and ends as it stands.")
    if stop.reason is Reason.CLOSED:
        return _("Play was closed before this game had ended.")
    if stop.reason is Reason.STAFF:
        return _("A moderator ended the game.")
    return _("Nobody was left to play.")


def _line(page: Page[Any], event: Event, names: Sequence[str]) -> LogLine | None:
    match event:
        case ClockRanOut(seat):
            return LogLine(_("%(name)s ran out of time, so a bot made the move.") % {"name": names[seat]})
        case SeatAbandoned(seat):
            return LogLine(_("%(name)s left, and a bot plays on.") % {"name": names[seat]}, notable=True)
        case SeatAway(seat):
            return LogLine(_("%(name)s is away, so a bot plays that seat.") % {"name": names[seat]}, notable=True)
        case SeatBack(seat):
            return LogLine(_("%(name)s is back.") % {"name": names[seat]}, notable=True)
        case SeatTaken(seat):
            return LogLine(_("%(name)s takes over from a bot.") % {"name": names[seat]}, notable=True)
        case MoveUndone(seat):
            return LogLine(_("%(name)s takes a move back.") % {"name": names[seat]}, notable=True)
        case TimeRanOut():
            return LogLine(_("Time is up for this round, so bots finish the game."), notable=True)
        case GameStopped():
            return LogLine(why_stopped(event, names), notable=True)
    return page.line(event, names)
