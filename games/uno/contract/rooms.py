"""The contract's rooms: one connection hears of every UNO table at which its user sits, or sits down later.

Each connection follows the common feed and renders it for its own user, so a private event has no way to go astray.
"""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Collection, Coroutine
from dataclasses import replace
from datetime import timedelta
from itertools import islice
from typing import Any
from uuid import UUID

import orjson
from django.db.models import Q
from django.utils import timezone

from chat.lines import ChatLine, seen_by
from core import relay
from core.among import among
from core.background import spawn
from core.database import in_thread
from core.refusals import NotFound, Refusal
from games.engine.match import Match
from games.runtime import log
from games.runtime.feed import Update, follow
from games.runtime.snapshots import Snapshot
from games.uno.contract import bodies, news
from games.uno.game import GAME
from lobby.contract_rules import ContractRules
from lobby.models import OPEN, Seat

#: The players can go on chatting for so long after their game.
AFTERMATH_SECONDS = 600

CONTRACT_RULES = ContractRules(GAME)

NOTICE_TOPIC = "uno-notice"
_LATELY = timedelta(minutes=1)
_BATCH = 500

Emit = Callable[[str, bodies.Body], Coroutine[Any, Any, None]]

_members: defaultdict[int, set["Member"]] = defaultdict(set)


class Member:
    """One connection. `drop` is called when it can no longer be told everything, and so must connect again."""

    def __init__(self, user_id: int, emit: Emit, drop: Callable[[], object]) -> None:
        self.user_id, self.emit, self._drop = user_id, emit, drop
        self._since = timezone.now()
        self._known_seats: set[UUID] = set()
        self._tasks: set[asyncio.Task[None]] = set()

    def enter(self) -> None:
        _members[self.user_id].add(self)
        self._start(self._greet())

    def leave(self) -> None:
        _members[self.user_id].discard(self)
        if not _members[self.user_id]:
            del _members[self.user_id]
        for task in self._tasks:
            task.cancel()

    def found(self, seat: Seat) -> None:
        is_new = seat.joined_at >= self._since
        if seat.uuid not in self._known_seats and (is_new or (seat.table.status in OPEN and not seat.abandoned)):
            self._known_seats.add(seat.uuid)
            self._start(self._attend(seat, is_new=is_new))

    def tell_soon(self, name: str, body: bodies.Body) -> None:
        self._start(self.emit(name, body))

    def _start(self, work: Coroutine[Any, Any, None]) -> None:
        task = spawn(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def _greet(self) -> None:
        await self.emit("conn:connected", {"user_id": self.user_id})
        await _find_seats([self.user_id])

    async def _attend(self, seat: Seat, *, is_new: bool) -> None:
        try:
            async with follow(seat.table_id) as updates, asyncio.timeout(None) as stay:
                now = updates.first
                if not _holds(now, seat) or now.table.organised:
                    return
                if not CONTRACT_RULES.objection(now.table.options):
                    await (self._catch_up if is_new else self._recall)(now, seat)
                while _holds(now, seat) and not now.cancelled:
                    if now.match and now.match.is_over and stay.when() is None:
                        stay.reschedule(asyncio.get_running_loop().time() + AFTERMATH_SECONDS)
                    update = await anext(updates)
                    await self._relate_if_playable(update, seat)
                    now = update.after
        except (TimeoutError, NotFound):
            return
        except Refusal:
            self._drop()

    async def _recall(self, now: Snapshot, seat: Seat) -> None:
        await self._tell(news.as_it_stands(now, now.player_seat(self.user_id)))
        if lines := await self._readable(now.chat):
            await self.emit("chat:thread:update", bodies.thread(now.table.id, lines))

    async def _catch_up(self, now: Snapshot, seat: Seat) -> None:
        """Tell all that has happened since the user sat down: a quick host starts before the feed is followed."""
        table, position = now.table, now.player_seat(self.user_id)
        await self._tell(news.of_lobby(replace(table, seats=table.seats[:position]), table))
        lines = await self._readable(now.chat)
        if earlier := tuple(line for line in lines if line.sent_at < seat.joined_at):
            await self.emit("chat:thread:update", bodies.thread(table.id, earlier))
        await self._tell(news.of_chat(table.id, earlier, lines))
        for match in await in_thread(_history, table.id, now.seq) if now.match else ():
            await self._tell(news.of_move(table, match, position))

    async def _relate_if_playable(self, update: Update, seat: Seat) -> None:
        """A table with house rules is passed over, but for one error when its host brings them in."""
        before, after = (CONTRACT_RULES.objection(each.table.options) for each in (update.before, update.after))
        if after and not before:
            await self.emit("lobby:error", {"code": after.code, "message": after.message})
        elif not after and not before:
            await self._relate(update, seat)
        elif not after and _holds(update.after, seat):
            await self._recall(update.after, seat)

    async def _relate(self, update: Update, seat: Seat) -> None:
        before, after = update.before, update.after
        if update.entry and after.match:
            await self._tell(news.of_move(after.table, after.match, before.player_seat(self.user_id)))
            return
        await self._tell(news.of_lobby(before.table, after.table))
        if not _holds(after, seat):
            return
        if after.cancelled:
            await self.emit("lobby:error", {"code": "LOBBY_NOT_FOUND", "message": "This lobby has been closed."})
        elif after.chat != before.chat:
            lines = await self._readable(after.chat)
            await self._tell(news.of_chat(after.table.id, before.chat, lines))

    async def _readable(self, lines: tuple[ChatLine, ...]) -> tuple[ChatLine, ...]:
        return await in_thread(seen_by, lines, self.user_id) if lines else ()

    async def _tell(self, items: news.News) -> None:
        for name, body in items:
            await self.emit(name, body)


def notify(user_id: int, name: str, body: bodies.Body) -> None:
    """From a request: emit to all of a user's connections, on whichever server they are."""
    relay.announce(NOTICE_TOPIC, orjson.dumps([user_id, name, body]).decode())


def _holds(snapshot: Snapshot, seat: Seat) -> bool:
    held = snapshot.table.seat_held_by(seat.user_id)
    return held is not None and held.uuid == seat.uuid and snapshot.seat_of(seat.user_id) is not None


def _history(table_id: int, seq: int) -> list[Match]:
    return [step.match for step in islice(log.steps_after(table_id, None), seq)]


def _seats_of(user_ids: Collection[int]) -> list[Seat]:
    current = Q(table__status__in=OPEN) | Q(joined_at__gte=timezone.now() - _LATELY)
    seats = Seat.objects.filter(current, user__in=among(user_ids)).select_related("table").order_by("table")
    # Asked for the game too, SQLite would go through every table of UNO ever played.
    return [seat for seat in seats if seat.table.game == GAME.name]


async def _find_seats(user_ids: Collection[int]) -> None:
    for seat in await in_thread(_seats_of, user_ids):
        for member in _members.get(seat.user_id, ()):
            member.found(seat)


def seated(user_id: int) -> None:
    if user_id in _members:
        spawn(_find_seats([user_id]))


def noticed(notice: str) -> None:
    user_id, name, body = orjson.loads(notice)
    for member in _members.get(user_id, ()):
        member.tell_soon(name, body)


async def look_for_new_seats() -> None:
    """For a hint that was lost."""
    user_ids = list(_members)
    for start in range(0, len(user_ids), _BATCH):
        await _find_seats(user_ids[start : start + _BATCH])
