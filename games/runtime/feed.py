"""Following a table: every change, once and in order, whichever server made it.

This process's own commits arrive directly. For all else a hint, or a look at the database every few seconds, says
that a table is ahead of what its listeners know, and the gap is filled from the log.
"""

import asyncio
from collections import deque
from collections.abc import AsyncIterator, Callable
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from dataclasses import dataclass, replace
from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery
from prometheus_client import Gauge

from accounts import access
from accounts.models import User
from core import relay
from core.among import among
from core.background import spawn
from core.database import in_thread
from core.prepared import prepared
from core.refusals import NotFound, Refusal, TooMany, Unavailable
from core.refusals import gettext_noop as _
from games.engine.judging import Step
from games.engine.match import Entry
from games.models import Move
from games.runtime import log
from games.runtime.snapshots import Snapshot, load_snapshot
from lobby.models import Table
from lobby.presence import present

MOVE_TOPIC = "move"
MAX_BACKLOG = 2000
_GOODBYES_SECONDS = 2
#: One transaction often sends several hints, and one reading of the table should serve them all.
_GATHERING_SECONDS = 0.003


@dataclass(frozen=True, slots=True)
class Update:
    """One entry of the log or, with no entry, a change of seats, presence, settings or chat."""

    before: Snapshot
    after: Snapshot
    entry: Entry | None = None


class Subscription:
    """Iterate over it for the updates since `first`. It ends only by raising the `Refusal` that says why."""

    __slots__ = ("_backlog", "_ending", "_waiter", "first")

    def __init__(self, first: Snapshot) -> None:
        self.first = first
        self._backlog: deque[Update] = deque()
        self._ending: Refusal | None = None
        self._waiter: asyncio.Future[None] | None = None

    def __aiter__(self) -> "Subscription":
        return self

    async def __anext__(self) -> Update:
        while not self._backlog:
            if self._ending:
                raise self._ending
            self._waiter = asyncio.get_running_loop().create_future()
            await self._waiter
        return self._backlog.popleft()

    @property
    def is_behind(self) -> bool:
        """Whether more updates wait. A door that sends whole states may skip to the last."""
        return bool(self._backlog)

    def push(self, update: Update) -> None:
        if len(self._backlog) >= MAX_BACKLOG:
            self.cut_off(TooMany("TOO_SLOW", "This connection fell %(limit)s updates behind.", limit=MAX_BACKLOG))
        elif self._ending is None:
            self._backlog.append(update)
            self._wake()

    def finish(self, why: Refusal) -> None:
        """End it after what is waiting."""
        self._ending = self._ending or why
        self._wake()

    def cut_off(self, why: Refusal) -> None:
        self._backlog.clear()
        self.finish(why)

    def _wake(self) -> None:
        if self._waiter and not self._waiter.done():
            self._waiter.set_result(None)


class _Stream:
    """What this process's listeners know of one table."""

    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self.subscriptions: set[Subscription] = set()
        self.is_reading = self._stale = self._table_stale = False

    def take_steps(self, steps: list[Step]) -> None:
        for step in steps:
            if step.entry.seq == self.snapshot.seq + 1 and not self.snapshot.table.waiting:
                self._push(self.snapshot.with_match(step.match), step.entry)
            elif step.entry.seq > self.snapshot.seq:
                self.refresh()
                return

    def take_table(self, fresh: Snapshot) -> None:
        if fresh.table.revision > self.snapshot.table.revision:
            self._push(replace(fresh, match=self.snapshot.match), None)

    def refresh(self, *, table: bool = True) -> None:
        self._stale = True
        self._table_stale |= table or self.snapshot.match is None
        if not self.is_reading:
            self.is_reading = True
            spawn(self._read())

    async def _read(self) -> None:
        try:
            while self._stale:
                if self._table_stale:
                    await asyncio.sleep(_GATHERING_SECONDS)
                whole, self._stale, self._table_stale = self._table_stale, False, False
                fresh, steps = await in_thread(_changes_since, self.snapshot, whole)
                self.take_table(fresh)
                self.take_steps(steps)
        except NotFound as gone:
            for subscription in self.subscriptions:
                subscription.finish(gone)
        finally:
            self.is_reading = False

    def _push(self, after: Snapshot, entry: Entry | None) -> None:
        update, self.snapshot = Update(self.snapshot, after, entry), after
        for subscription in self.subscriptions:
            subscription.push(update)


_streams: dict[int, _Stream] = {}
_changes_while_loading: list[set[int]] = []

Gauge("sobesobe_listeners", "Sockets and streams that follow a table").set_function(
    lambda: sum(len(stream.subscriptions) for stream in list(_streams.values()))
)


@asynccontextmanager
async def follow(table_id: int) -> AsyncIterator[Subscription]:
    """Listen to a table. The subscription's `first` holds at least all that was committed before this call."""
    missed: set[int] = set()
    _changes_while_loading.append(missed)
    try:
        fresh = await in_thread(_current, table_id, _streams.get(table_id))
    finally:
        _changes_while_loading[:] = [other for other in _changes_while_loading if other is not missed]
    stream = _streams.setdefault(table_id, _Stream(fresh))
    if fresh.seq > stream.snapshot.seq:
        steps = await in_thread(lambda: list(log.steps_after(table_id, stream.snapshot.match)))
        stream = _streams.setdefault(table_id, stream)
        stream.take_table(fresh)
        stream.take_steps(steps)
    stream.take_table(fresh)
    if table_id in missed:
        stream.refresh()
    subscription = Subscription(stream.snapshot)
    stream.subscriptions.add(subscription)
    relay.subscribe(MOVE_TOPIC, table_id)
    try:
        yield subscription
    finally:
        stream.subscriptions.discard(subscription)
        if not stream.subscriptions and _streams.get(table_id) is stream:
            del _streams[table_id]
            relay.unsubscribe(MOVE_TOPIC, table_id)


@asynccontextmanager
async def attend(table: Table, user: User | None) -> AsyncIterator[Subscription]:
    """`follow` on someone's behalf: they count as present, within their limit, until they leave or are banned."""
    async with AsyncExitStack() as stack:
        if user is not None:
            await stack.enter_async_context(present(user.pk, table.game, table.pk))
        subscription = await stack.enter_async_context(follow(table.pk))
        if user is not None:
            stack.callback(access.watch(user, subscription.cut_off))
        yield subscription


def _current(table_id: int, followed: _Stream | None) -> Snapshot:
    """Whoever joins others at a table costs one small query, if what those know is still so."""
    known = followed and followed.snapshot
    if known and _progress_at(table_id) == [(table_id, known.table.revision, known.seq or None)]:
        return known
    return load_snapshot(table_id)


def _changes_since(known: Snapshot, whole: bool) -> tuple[Snapshot, list[Step]]:
    fresh = load_snapshot(known.table.id) if whole else known
    return fresh, list(log.steps_after(known.table.id, known.match)) if fresh.match else []


def _stream_of(table_id: int) -> _Stream | None:
    for missed in _changes_while_loading:
        missed.add(table_id)
    return _streams.get(table_id)


def committed_here(table_id: int, steps: list[Step]) -> None:
    relay.tell_subscribers(MOVE_TOPIC, table_id)
    if stream := _stream_of(table_id):
        stream.take_steps(steps)


def table_hinted(table_id: int) -> None:
    if stream := _stream_of(table_id):
        stream.refresh()


def move_hinted(table_id: int) -> None:
    if stream := _stream_of(table_id):
        stream.refresh(table=False)


async def look_for_lost_news() -> None:
    followed = list(_streams)
    for start in range(0, len(followed), 500):
        batch = followed[start : start + 500]
        stored = await in_thread(_progress, batch)
        for table_id in batch:
            if stream := _streams.get(table_id):
                known, now = stream.snapshot, stored.get(table_id)
                if now is None or now[0] > known.table.revision or now[1] > known.seq:
                    stream.refresh()


def _progress(table_ids: list[int]) -> dict[int, tuple[int, int]]:
    return {table_id: (revision, seq or 0) for table_id, revision, seq in _with_last_seq(pk__in=among(table_ids))}


@prepared
def _progress_at(table_id: int) -> QuerySet[Table, Any]:
    return _with_last_seq(pk=table_id)


def _with_last_seq(**which: object) -> QuerySet[Table, Any]:
    last = Move.objects.filter(game=OuterRef("pk")).order_by("-seq").values("seq")[:1]
    return Table.objects.filter(**which).annotate(seq=Subquery(last)).values_list("pk", "revision", "seq")


def restarting() -> Unavailable:
    return Unavailable("SERVER_RESTARTING", _("The server is restarting. Connect again in a moment."))


@asynccontextmanager
async def saying_goodbye() -> AsyncIterator[None]:
    """At a stop, let every listener hear all that was committed, and then that it should connect again."""
    try:
        yield
    finally:
        await _shortly(lambda: not any(stream.is_reading for stream in _streams.values()))
        for stream in _streams.values():
            for subscription in stream.subscriptions:
                subscription.finish(restarting())
        await _shortly(lambda: not _streams)


async def _shortly(is_so: Callable[[], bool]) -> None:
    with suppress(TimeoutError):
        async with asyncio.timeout(_GOODBYES_SECONDS):
            while not is_so():  # noqa: ASYNC110
                await asyncio.sleep(0.01)
