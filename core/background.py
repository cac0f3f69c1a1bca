"""Work that runs beside requests for as long as the server does. `sobesobe_site.background` lists it."""

import asyncio
import contextvars
import logging
import time
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine, Sequence
from contextlib import AbstractAsyncContextManager, AsyncExitStack, asynccontextmanager
from dataclasses import dataclass
from inspect import iscoroutinefunction
from typing import Any, TypeVar

from django.conf import settings
from django.utils.module_loading import import_string

from core.database import in_thread
from core.refusals import Unavailable

logger = logging.getLogger(__name__)

Service = Callable[[], AbstractAsyncContextManager[object]]
Chore = TypeVar("Chore", bound=Callable[[], Awaitable[None] | None])

_TICK_SECONDS = 0.25
_services: list[Service] = []
_chores: list[tuple[Callable[[], Any], float]] = []
_tasks: set[asyncio.Task[Any]] = set()
_loop: asyncio.AbstractEventLoop | None = None


class CannotStart(Exception):
    """A service cannot run as configured. The message is for the operator."""


@dataclass(frozen=True)
class Plan:
    #: Entered in this order when the server starts, and left in the reverse when it stops.
    services: Sequence[Service]
    #: Each with the seconds between its runs. They start after the services, and stop before them.
    chores: Sequence[tuple[Callable[[], Any], float]]


def service(context: Service) -> Service:
    """For an operator's own app: add an async context manager to the plan's services, after the site's."""
    _services.append(context)
    return context


def chore(*, every: float) -> Callable[[Chore], Chore]:
    """For an operator's own app: add a function to the plan's chores."""

    def register(work: Chore) -> Chore:
        _chores.append((work, every))
        return work

    return register


def spawn(work: Coroutine[Any, Any, Any]) -> asyncio.Task[Any]:
    """Start a task that inherits no request's context, and whose failure is logged."""
    task = asyncio.get_running_loop().create_task(work, context=contextvars.Context())
    _tasks.add(task)
    task.add_done_callback(_finished)
    return task


def call_on_loop(callback: Callable[..., object], *args: object) -> None:
    """From any thread. Outside a server, as in a management command, nobody listens and nothing happens."""
    if loop := _loop:
        loop.call_soon_threadsafe(callback, *args, context=contextvars.Context())


@asynccontextmanager
async def running() -> AsyncIterator[None]:
    global _loop
    plan: Plan = import_string(settings.BACKGROUND_PLAN)()
    _loop = asyncio.get_running_loop()
    try:
        async with AsyncExitStack() as stack:
            for context in (*plan.services, *_services):
                await stack.enter_async_context(context())
            for work, every in (*plan.chores, *_chores):
                stack.callback(spawn(_repeat(work, every)).cancel)
            yield
    finally:
        _loop = None
        for task in list(_tasks):
            task.cancel()


async def _repeat(work: Callable[[], Any], every: float) -> None:
    # By the wall clock, as the deadlines are, so that a machine that wakes from sleep catches up at once.
    while True:
        began = time.time()
        while 0 <= time.time() - began < every:  # noqa: ASYNC110
            await asyncio.sleep(_TICK_SECONDS)
        try:
            await (work() if iscoroutinefunction(work) else in_thread(work))
        except Unavailable:
            continue
        except Exception:
            logger.exception("The chore %s failed", work.__name__)


def _finished(task: asyncio.Task[Any]) -> None:
    _tasks.discard(task)
    if not task.cancelled() and (failure := task.exception()) and not isinstance(failure, Unavailable):
        logger.error("A background task failed", exc_info=failure)
