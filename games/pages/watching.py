"""Keeps the open home pages current, in rounds: one look at the database, and one drawing for all who see the same."""

import asyncio
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from django.utils import translation

from core.database import in_thread
from games.pages.listing import Lists, read_lists
from games.pages.sending import Drawing

#: Moves and lost hints show after this long.
LOOK_AGAIN_SECONDS = 4
#: After a round comes a pause this many times as long, so that a crowded lobby costs a small share of a core.
_REST = 40


@dataclass(eq=False)
class Watcher:
    user_id: int | None
    language: str
    #: Set when there is a newer drawing.
    changed: asyncio.Event
    drawing: Drawing


@dataclass
class _Rounds:
    watchers: set[Watcher] = field(default_factory=set)
    lists: Lists = field(default_factory=Lists)
    #: By language, and by user for those who have a game of their own.
    drawings: dict[tuple[str, int | None], Drawing] = field(default_factory=dict)
    is_hinted: bool = False
    ended: float = 0
    took: float = 0


_rounds = _Rounds()


@contextmanager
def watching(watcher: Watcher) -> Iterator[None]:
    _rounds.watchers.add(watcher)
    _rounds.is_hinted = True  # something may have changed while its first drawing was made
    try:
        yield
    finally:
        _rounds.watchers.discard(watcher)


def lobby_changed(_key: int) -> None:
    _rounds.is_hinted = True


async def refresh_home_pages() -> None:
    began = time.monotonic()
    pause = min(_rounds.took * _REST, LOOK_AGAIN_SECONDS) if _rounds.is_hinted else LOOK_AGAIN_SECONDS
    if not _rounds.watchers or began < _rounds.ended + pause:
        return
    _rounds.is_hinted, watchers = False, list(_rounds.watchers)
    for watcher, drawing in zip(watchers, await in_thread(_draw_for, watchers), strict=True):
        if drawing is not watcher.drawing:
            watcher.drawing = drawing
            watcher.changed.set()
    await asyncio.sleep(0)  # the sockets send now, which is most of what a round costs
    _rounds.ended = time.monotonic()
    _rounds.took = _rounds.ended - began


def _draw_for(watchers: Sequence[Watcher]) -> list[Drawing]:
    lists = read_lists({watcher.user_id for watcher in watchers if watcher.user_id}, _rounds.lists)
    is_same = replace(lists, own={}) == replace(_rounds.lists, own={})
    keys = [(watcher.language, watcher.user_id if watcher.user_id in lists.own else None) for watcher in watchers]
    drawings = {}
    for language, user_id in set(keys):
        drawing = _rounds.drawings.get((language, user_id))
        if drawing is None or not is_same or lists.own.get(user_id) != _rounds.lists.own.get(user_id):
            with translation.override(language):
                html = lists.draw(user_id)
            drawing = drawing if drawing and drawing.html == html else Drawing(html)
        drawings[language, user_id] = drawing
    _rounds.lists, _rounds.drawings = lists, drawings
    return [drawings[key] for key in keys]
