"""The moves that the site makes by itself: bots' turns and calls, and turns whose clock has run out.

The server that commits a move sets a timer for the next. `Game.due_at` says the same in the database, where any
server finds it if that timer is lost. Should two servers act, the log takes only one move.
"""

import asyncio
import logging
import secrets
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager, suppress
from datetime import datetime, timedelta
from random import Random
from typing import Any

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone

from core import downtime
from core.background import spawn
from core.database import in_thread
from core.prepared import prepared
from core.refusals import Conflict, Unavailable
from games.engine.clock import AMPLE_TIME, STAND_IN_LEVEL, DueTurn, due_turn, is_owed_time
from games.engine.judging import Proposal, Step
from games.engine.match import CALLED, Kind, Match, Reason
from games.engine.rules import turn_actions
from games.engine.series import deal_scores
from games.models import Game
from games.registry import GameType, game_types
from games.runtime import log, referee, warming, workers
from games.runtime.commits import due_at

logger = logging.getLogger(__name__)

#: How late a turn must be before a server that did not time it steps in.
_GRACE = timedelta(seconds=1.5)
#: A slow game's deadline is left to the database, since a timer keeps its match in memory.
_LONGEST_TIMER = timedelta(hours=1)

#: For each table, the `seq` after which this server has a turn to take, and the task that takes it.
_turns: dict[int, tuple[int, asyncio.Task[None]]] = {}
_asking_remote: set[int] = set()
#: The end of the last outage after which this server started the clocks again.
_made_up_for: datetime | None = None


def moved(table_id: int, steps: list[Step]) -> None:
    match = steps[-1].match
    if any(match.setup.levels):
        game = _game_of(match)
        if game.remote_bots and not set(match.setup.levels) <= {"", *game.bots}:
            for step in steps:
                game.remote_bots.moved(table_id, step.match)
    _schedule(table_id, match)


def _schedule(table_id: int, match: Match) -> None:
    if table_id in _turns:
        if _turns[table_id][0] >= match.seq:
            return
        _turns.pop(table_id)[1].cancel()
    if (turn := due_turn(match, settings.BOT_PACE)) and turn.at - timezone.now() < _LONGEST_TIMER:
        task = spawn(_take_turn(table_id, match, turn))
        _turns[table_id] = (match.seq, task)
        task.add_done_callback(lambda _: _turns.get(table_id) == (match.seq, task) and _turns.pop(table_id))


async def _take_turn(table_id: int, match: Match, turn: DueTurn) -> None:
    while (wait := (turn.at - timezone.now()).total_seconds()) > 0:  # noqa: ASYNC110
        await asyncio.sleep(min(wait, 1))  # in short steps, as the deadline is by the wall clock
    if turn.kind in (Kind.AWAY, Kind.TIMEOUT):
        await in_thread(downtime.probe)  # an outage may have only just begun
        if is_owed_time(match, downtime.ended_at()):
            await _submit(table_id, Proposal(Kind.RESUME, None, after=match.seq))
            return
    if turn.kind is Kind.AWAY:
        kind, action = Kind.AWAY, CALLED
    elif turn.kind is Kind.TIMEOUT and not _game_of(match).stand_ins:
        kind, action = Kind.END, Reason.TIMEOUT.value
    else:
        kind, action = turn.kind, turn.action or str(await _choose(table_id, match, turn.seat, turn.level))
    await _submit(table_id, Proposal(kind, turn.seat, action, after=match.seq))


async def _submit(table_id: int, proposal: Proposal) -> None:
    try:
        with suppress(Conflict):  # somebody else has moved, and their server times what comes next
            await referee.asubmit(table_id, proposal)
    except Unavailable:
        downtime.note_failure()  # as with a full disk, which answers the probe and takes nobody's move
        raise


async def start_clocks_again() -> None:
    """After an outage, so that players see at once the time that they have."""
    global _made_up_for
    back_at = downtime.ended_at()
    if back_at and back_at != _made_up_for and not downtime.is_on():
        tables = await in_thread(_clocked_until, back_at + AMPLE_TIME)
        _made_up_for = back_at  # a clock that is missed here starts again when it runs out
        for table_id in tables:
            match = await in_thread(log.current_match, table_id)
            if is_owed_time(match, back_at):
                await _submit(table_id, Proposal(Kind.RESUME, None, after=match.seq))


def _clocked_until(cutoff: datetime) -> list[int]:
    return list(Game.objects.filter(due_at__lt=cutoff, table__turn_seconds__gt=0).values_list("pk", flat=True))


async def _choose(table_id: int, match: Match, seat: int, level: str) -> Any:
    game, legal = _game_of(match), turn_actions(match.setup.rules, match.state, seat)
    if level not in game.bots and game.remote_bots:
        _asking_remote.add(table_id)
        try:
            if (action := await game.remote_bots.choose(table_id, match, seat)) in legal:
                return action
        except Exception:
            logger.exception("Asking a remote bot at table %s failed", table_id)
        finally:
            _asking_remote.discard(table_id)
    if len(legal) == 1:
        return legal[0]
    seed = _seed_for(match, seat, legal)
    rng = Random(seed or secrets.randbits(64))
    bot = game.bots.get(level) or game.bots[STAND_IN_LEVEL]
    if warming.is_compiling(bot) and not seed:  # a game that must repeat waits
        bot = game.bots[STAND_IN_LEVEL]
    try:
        action = await workers.athink(workers.Priority.LIVE, bot, match.view(seat), legal, rng)
        match.setup.rules.check(match.state, seat, action)
    except Exception:
        warming.failures.labels(game.name, level).inc()
        logger.exception("The %s bot at table %s failed, so it plays at random", level, table_id)
        return rng.choice(legal)
    return action


def _seed_for(match: Match, seat: int, legal: Sequence[Any]) -> str:
    """Empty for an ordinary game. With the same cards, a bot answers the same play in the same way at every table."""
    setup = match.setup
    if setup.deck_key:
        return f"{setup.deck_key}/bot/{len(deal_scores(setup.rules, match.state))}/{seat}/{','.join(map(str, legal))}"
    return "" if setup.seed is None else f"{setup.seed}/bot/{match.seq}"


def _game_of(match: Match) -> GameType:
    return next(game for game in game_types() if game.rules is match.setup.rules)


async def take_overdue_turns() -> None:
    for table_id, stored in await in_thread(_overdue, set(_asking_remote)):
        _schedule(table_id, await in_thread(_checked, table_id, stored))


def _overdue(asking_remote: set[int]) -> list[tuple[int, datetime | None]]:
    now = timezone.now()
    if asking_remote:  # a remote bot may take long, and should not be asked by a second server meanwhile
        Game.objects.filter(pk__in=asking_remote, due_at__isnull=False).update(due_at=now)
    return _due_before(now - _GRACE)


@prepared
def _due_before(cutoff: datetime) -> QuerySet[Game, tuple[int, datetime | None]]:
    return Game.objects.filter(due_at__lt=cutoff).order_by("due_at").values_list("pk", "due_at")[:200]


def _checked(table_id: int, stored: datetime | None) -> Match:
    """The game as the log has it. `due_at` is put right, or moved on so that other servers leave this turn to us."""
    claim = Game.objects.filter(pk=table_id, due_at=stored)
    try:
        match = log.current_match(table_id)
    except Exception:
        claim.update(due_at=timezone.now() + timedelta(minutes=1))  # one unreadable game must not hold up the rest
        raise
    due = due_at(match)
    claim.update(due_at=due and max(due, timezone.now()))
    return match


@asynccontextmanager
async def timing_turns() -> AsyncIterator[None]:
    try:
        yield
    finally:
        for _, task in _turns.values():
            task.cancel()
