"""The processes in which bots think, and the queue in front of them."""

import asyncio
import itertools
import logging
import multiprocessing
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cache
from queue import PriorityQueue
from typing import Any, TypeVar

from django.conf import settings
from prometheus_client import Gauge

from core.database import release_connection
from core.refusals import Unavailable
from core.refusals import gettext_noop as _
from games.engine.worker import prepare_worker

logger = logging.getLogger(__name__)

Answer = TypeVar("Answer")

MAX_WAITING = 10_000
_TRIES = 3


class Priority(IntEnum):
    LIVE = 0
    HINT = 1
    CALLER = 2
    REVIEW = 3


@dataclass(order=True)
class _Job:
    priority: Priority
    number: int
    work: Callable[..., Any] = field(compare=False)
    arguments: tuple[Any, ...] = field(compare=False)
    reply: Future[Any] = field(compare=False, default_factory=Future)


_queue: PriorityQueue[_Job] = PriorityQueue()
_numbers = itertools.count()
_starting = threading.Lock()

Gauge("sobesobe_bot_jobs_waiting", "Decisions that wait for a bot worker").set_function(_queue.qsize)


def think(priority: Priority, work: Callable[..., Answer], *arguments: Any) -> Answer:
    """Run a pure, picklable function in a worker and wait for it. Keep each job short: none is interrupted."""
    release_connection()
    return _enqueue(priority, work, arguments).result()


async def athink(priority: Priority, work: Callable[..., Answer], *arguments: Any) -> Answer:
    return await asyncio.wrap_future(_enqueue(priority, work, arguments))


def _enqueue(priority: Priority, work: Callable[..., Answer], arguments: tuple[Any, ...]) -> Future[Answer]:
    # A live table has one job at most, so those are bounded by themselves.
    if priority is not Priority.LIVE and _queue.qsize() >= MAX_WAITING:
        raise Unavailable("BOTS_BUSY", _("The bots have too much to do. Try again in a moment."), retry_after=5)
    with _starting:
        _start_feeders()
    job = _Job(priority, next(_numbers), work, arguments)
    _queue.put(job)
    return job.reply


@cache
def _start_feeders() -> None:
    for number in range(settings.BOT_WORKERS):
        threading.Thread(target=_feed_one_worker, name=f"bots-{number}", daemon=True).start()


def _feed_one_worker() -> None:
    """Hand over one job at a time, so that an urgent one never waits behind a line that is already sent."""
    worker = _new_worker()
    while True:
        job = _queue.get()
        if not job.reply.set_running_or_notify_cancel():
            continue
        for _try in range(_TRIES):
            try:
                job.reply.set_result(worker.submit(job.work, *job.arguments).result())
            except BrokenExecutor:
                logger.warning("A bot worker died; another takes its place")
                worker = _new_worker()
                continue
            except Exception as failure:
                job.reply.set_exception(failure)
            break
        else:
            job.reply.set_exception(Unavailable("BOTS_BUSY", _("The bots cannot think just now."), retry_after=5))


def _new_worker() -> ProcessPoolExecutor:
    # Spawned, because a fork would copy the server's sockets and threads.
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), initializer=prepare_worker)
