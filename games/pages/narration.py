"""Events in words: a game's own, and those that any table can have."""

import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

from django.utils.translation import gettext as _

from games.engine.events import Event
from games.engine.match import ClockRanOut, GameStopped, Reason, SeatAbandoned
from games.pages.board import LogLine
from games.pages.page import Page

LONGEST_MENTION = 20


def mention(name: str) -> str:
    """A name as it stands in a sentence: short, and if it reads right to left, kept from turning its neighbours."""
    short = name if len(name) <= LONGEST_MENTION else f"{name[: LONGEST_MENTION - 1].rstrip()}…"
    if {"R", "AL"}.isdisjoint(map(unicodedata.bidirectional, short)):
        return short
    return f"\N{FIRST STRONG ISOLATE}{short}\N{POP DIRECTIONAL ISOLATE}"


def lines_for(page: Page[Any], events: Iterable[Event], names: Sequence[str]) -> list[LogLine]:
    return [line for event in events if (line := _line(page, event, names))]


def why_stopped(stop: GameStopped, names: Sequence[str]) -> str:
    if stop.seat is not None:
        text = _("%(name)s did not come back.") if stop.reason is Reason.TIMEOUT else _("%(name)s gave up the game.")
        return text % {"name": names[stop.seat]}
    if stop.reason is Reason.STAFF:
        return _("A moderator ended the game.")
    return _("Nobody was left to play.")


def _line(page: Page[Any], event: Event, names: Sequence[str]) -> LogLine | None:
    match event:
        case ClockRanOut(seat):
            return LogLine(_("%(name)s ran out of time, so a bot made the move.") % {"name": names[seat]})
        case SeatAbandoned(seat):
            return LogLine(_("%(name)s left, and a bot plays on.") % {"name": names[seat]}, notable=True)
        case GameStopped():
            return LogLine(why_stopped(event, names), notable=True)
    return page.line(event, names)
