"""The one way into a game's log: check, apply, commit, and only then tell anybody.

The first entry, the deal, is committed in the transaction that starts the game, and a latecomer's in the one that seats
them. All others go through one thread for the whole process, which commits whatever is waiting in one transaction, so
many moves share one trip to the disk.
"""

import asyncio
import logging
import threading
from collections.abc import AsyncIterator, Callable, Iterable
from concurrent.futures import Future
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from functools import cache, partial
from queue import Empty, SimpleQueue

from django.db import IntegrityError, transaction
from django.utils import timezone
from prometheus_client import Counter, Gauge, Histogram

from core.background import call_on_loop
from core.database import kept_connection
from core.refusals import Conflict, Refusal, Unavailable
from core.refusals import gettext_noop as _
from games.engine.judging import Proposal, Step, judge, open_log, with_forced_end
from games.engine.match import Kind, Match
from games.models import Game
from games.runtime import log
from games.runtime.commits import write, write_start

logger = logging.getLogger(__name__)

MAX_MOVE_ID = 100
_BATCH = 100
_RACES_LOST_AT_MOST = 10
#: Requests are answered in order, so once this one is refused, all before it are settled.
_FOR_NO_TABLE = (0, Proposal(Kind.END, None))

Listener = Callable[[int, list[Step]], None]


@dataclass(frozen=True, slots=True)
class Outcome:
    """A committed move. For a move id that was sent before, `after` is `before`: the game as it stands."""

    before: Match
    after: Match

    @property
    def is_repeat(self) -> bool:
        return self.after is self.before


@dataclass(slots=True)
class _Request:
    table_id: int
    proposal: Proposal
    reply: Future[Outcome] | asyncio.Future[Outcome]
    answer: Outcome | Exception | None = None


_waiting: SimpleQueue[_Request] = SimpleQueue()
_listeners: list[Listener] = []
_accepting = threading.Lock()
_stopped = threading.Event()

_moves = Counter("sobesobe_moves", "Moves that this server has committed")
_commit_seconds = Histogram("sobesobe_commit_seconds", "The time that one transaction of moves takes")
Gauge("sobesobe_moves_waiting", "Moves that wait for the referee").set_function(_waiting.qsize)


def move(seat: int, action: object, move_id: str = "") -> Proposal:
    """A person's move. `action` is one of the game's actions, or its text."""
    if len(move_id) > MAX_MOVE_ID or not move_id.isprintable():
        raise Refusal("INVALID_REQUEST", "A move id is text of %(limit)s characters at most.", limit=MAX_MOVE_ID)
    return Proposal(Kind.PLAY, seat, str(action), move_id)


def start(game: Game, levels: Iterable[str]) -> None:
    """Deal, and store the game with its deal. Call it in the transaction that holds the table's lock."""
    step = open_log(log.setup_of(game, levels))
    write_start(game, step)
    transaction.on_commit(partial(_started, game.pk, step))


def _started(table_id: int, step: Step) -> None:
    log.remember(table_id, [step], None)
    publish({table_id: [step]})


def enter(table_id: int, proposal: Proposal, alongside: Callable[[Step], None]) -> None:
    """Commit an entry from this thread, in one transaction with what `alongside` writes. A refusal there undoes both.

    The entry is written first: its `seq` puts such transactions in order, and the locks come as in any commit.
    """
    for _attempt in range(_RACES_LOST_AT_MOST):
        with suppress(log.LostRace), transaction.atomic():
            live = log.caught_up(table_id)
            step = judge(live.match, proposal, timezone.now())
            write({table_id: [step]})
            alongside(step)
            transaction.on_commit(partial(log.remember, table_id, [step], live))
            transaction.on_commit(partial(publish, {table_id: [step]}))
            return
    raise Conflict("OUT_OF_DATE", _("The game has moved on."))


def submit(table_id: int, proposal: Proposal) -> Outcome:
    """Wait for the commit, or raise the refusal. Call it outside any transaction: the referee has its own."""
    reply: Future[Outcome] = Future()
    _enqueue(_Request(table_id, proposal, reply))
    return reply.result()


def submit_afresh(table_id: int, propose: Callable[[], Proposal]) -> Outcome:
    """For a proposal that holds only at one `seq`: if somebody moves meanwhile, `propose` takes another look."""
    for _attempt in range(_RACES_LOST_AT_MOST):
        try:
            return submit(table_id, propose())
        except Conflict as conflict:
            if conflict.code != "OUT_OF_DATE":
                raise
    return submit(table_id, propose())


def make_way() -> None:
    """Wait until the moves that are waiting have been committed. Call it between the transactions of a long job.

    SQLite has no queue for its one lock, so a job that takes it again at once would keep the referee out.
    """
    with suppress(Refusal):
        submit(*_FOR_NO_TABLE)


async def asubmit(table_id: int, proposal: Proposal) -> Outcome:
    reply: asyncio.Future[Outcome] = asyncio.get_running_loop().create_future()
    _enqueue(_Request(table_id, proposal, reply))
    return await reply


def on_commit(listener: Listener) -> Listener:
    """Have `listener(table_id, steps)` called on the event loop for what this process commits."""
    _listeners.append(listener)
    return listener


def publish(steps: dict[int, list[Step]]) -> None:
    """From any thread, once the steps are committed."""
    call_on_loop(_tell_listeners, steps)


def _tell_listeners(steps: dict[int, list[Step]]) -> None:
    for table_id, made in steps.items():
        for listener in _listeners:
            listener(table_id, made)


def _enqueue(request: _Request, *, is_last: bool = False) -> None:
    with _accepting:
        if _stopped.is_set():
            message = _("The server is restarting. Connect again in a moment.")
            raise Unavailable("SERVICE_UNAVAILABLE", message, retry_after=1)
        if is_last:
            _stopped.set()
        _writer()
        _waiting.put(request)


@cache
def _writer() -> threading.Thread:
    thread = threading.Thread(target=_work, name="referee", daemon=True)
    thread.start()
    return thread


def _work() -> None:
    while True:
        batch = [_waiting.get()]
        with suppress(Empty):
            while len(batch) < _BATCH:
                batch.append(_waiting.get_nowait())
        _settle(batch)
        _reply(batch)


def _settle(batch: list[_Request], races_lost: int = 0) -> None:
    """Give every request its answer."""
    try:
        with kept_connection():
            _commit(batch, fresh=races_lost > 0)
    except Exception as failure:
        raced = isinstance(failure, log.LostRace)
        if len(batch) > 1 and not isinstance(failure, Unavailable):
            for request in batch:  # one at a time, so that the trouble stays with the move that has it
                _settle([request], races_lost=1)
        elif raced and races_lost < _RACES_LOST_AT_MOST:
            _settle(batch, races_lost + 1)
        else:
            answer = _answer_for(failure, batch[0].table_id)
            for request in batch:
                request.answer = answer


def _answer_for(failure: Exception, table_id: int) -> Exception:
    if isinstance(failure, log.LostRace):
        return Conflict("OUT_OF_DATE", _("The game has moved on."))
    if isinstance(failure, IntegrityError):
        logger.error("The database refused a move at table %s", table_id, exc_info=failure)
        return Unavailable("SERVICE_UNAVAILABLE", _("The move could not be stored. Try again."), retry_after=2)
    return failure


def _commit(batch: list[_Request], *, fresh: bool) -> None:
    games: dict[int, log.LiveGame] = {}
    drafts: dict[int, list[Step]] = {}
    for request in batch:
        table_id = request.table_id
        try:
            known = games.get(table_id) or (None if fresh else log.cached(table_id))
            games[table_id] = known or log.caught_up(table_id)
            try:
                request.answer = _draft(request, games[table_id], drafts)
            except Refusal:
                if known is None or table_id in drafts:
                    raise
                # The cache may be behind another server: only the log can say no.
                games[table_id] = log.caught_up(table_id)
                request.answer = _draft(request, games[table_id], drafts)
        except Refusal as refusal:
            request.answer = refusal
    if drafts:
        with _commit_seconds.time():
            write(drafts)
        _moves.inc(sum(map(len, drafts.values())))
        for table_id, steps in drafts.items():
            log.remember(table_id, steps, games[table_id])
        publish(drafts)


def _draft(request: _Request, live: log.LiveGame, drafts: dict[int, list[Step]]) -> Outcome:
    proposal, drafted = request.proposal, drafts.get(request.table_id, [])
    match = drafted[-1].match if drafted else live.match
    if proposal.move_id:
        key = (proposal.seat, proposal.move_id)
        if key in live.move_ids or any(key == (step.entry.seat, step.entry.move_id) for step in drafted):
            match = match if drafted else log.current_match(request.table_id)
            return Outcome(match, match)
    step = judge(match, proposal, timezone.now())
    drafts[request.table_id] = [*drafted, *with_forced_end(step)]
    return Outcome(match, step.match)


def _reply(batch: list[_Request]) -> None:
    by_loop: dict[asyncio.AbstractEventLoop, list[_Request]] = {}
    for request in batch:
        if isinstance(request.reply, asyncio.Future):
            by_loop.setdefault(request.reply.get_loop(), []).append(request)
        else:
            _resolve([request])
    for loop, requests in by_loop.items():
        with suppress(RuntimeError):  # the loop has closed
            loop.call_soon_threadsafe(_resolve, requests)


def _resolve(requests: list[_Request]) -> None:
    for request in requests:
        if request.reply.done():  # its caller has gone; the move stands
            continue
        if isinstance(request.answer, Outcome):
            request.reply.set_result(request.answer)
        elif request.answer is not None:
            request.reply.set_exception(request.answer)


@asynccontextmanager
async def refereeing(*listeners: Listener) -> AsyncIterator[None]:
    """Tell these listeners of each commit. At a stop, take no more moves, and commit those that were accepted."""
    _listeners.extend(listeners)
    _stopped.clear()
    try:
        yield
    finally:
        last: asyncio.Future[Outcome] = asyncio.get_running_loop().create_future()
        _enqueue(_Request(*_FOR_NO_TABLE, last), is_last=True)
        with suppress(Refusal):
            await last
        for listener in listeners:
            _listeners.remove(listener)
