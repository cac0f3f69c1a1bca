"""Work that runs beside requests for as long as the server does. Apps register theirs in `AppConfig.ready`."""

import asyncio
import contextvars
import logging
import time
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine
from contextlib import AbstractAsyncContextManager, AsyncExitStack, asynccontextmanager
from inspect import iscoroutinefunction
from typing import Any, TypeVar

from doors.database import in_thread
from sobesobe_site.errors import Unavailable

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


def service(context: Service) -> Service:
    """Register an async context manager that is entered when the server starts, and left when it stops."""
    _services.append(context)
    return context


def chore(*, every: float) -> Callable[[Chore], Chore]:
    """Run a function every so many seconds, a plain one in a database thread. Every server runs it, perhaps at once."""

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
    _loop = asyncio.get_running_loop()
    try:
        async with AsyncExitStack() as stack:
            for context in _services:
                await stack.enter_async_context(context())
            for work, every in _chores:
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
