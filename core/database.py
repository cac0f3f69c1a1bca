"""Database work for code on the event loop.

Channels' `database_sync_to_async` runs every socket's calls on one thread, where a slow one stalls all the others.
These threads are several, and each keeps its connection.
"""

import asyncio
import logging
import math
import threading
import time
from collections.abc import AsyncIterator, Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, contextmanager
from typing import ParamSpec, TypeVar

from django.db import InterfaceError, OperationalError, connection

from core.logs import DATABASE
from core.refusals import Unavailable
from core.refusals import gettext_noop as _

logger = logging.getLogger(__name__)

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")

_TRUSTED_IDLE_SECONDS = 1
_threads = ThreadPoolExecutor(4, thread_name_prefix="database")
_this_thread = threading.local()


def begin_call() -> None:
    """This thread takes up a request or a job."""
    _this_thread.unsure_since = time.monotonic()


def lost_connection(heard_at: float) -> None:
    """This thread's connection is dead, and may have been ever since its last answer."""
    _this_thread.unsure_since = min(_unsure_since(), heard_at)


def _unsure_since() -> float:
    return getattr(_this_thread, "unsure_since", math.inf)


def database_down(cause: Exception) -> Unavailable:
    DATABASE.failed(cause, logger, since=_unsure_since())
    return Unavailable("SERVICE_UNAVAILABLE", _("The database does not answer. Try again in a moment."), retry_after=2)


@contextmanager
def kept_connection() -> Iterator[None]:
    """Look after a long-lived thread's connection: replace it once it is broken, and report an outage as a refusal."""
    begin_call()
    try:
        idle = time.monotonic() - getattr(_this_thread, "used_at", 0)
        if idle > _TRUSTED_IDLE_SECONDS and connection.connection is not None and not connection.is_usable():
            connection.close()
        yield
    except (OperationalError, InterfaceError) as failure:
        connection.close()
        raise database_down(failure) from failure
    finally:
        _this_thread.used_at = time.monotonic()


async def in_thread(work: Callable[Arguments, Answer], /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Answer:
    def run() -> Answer:
        with kept_connection():
            return work(*args, **kwargs)

    return await asyncio.get_running_loop().run_in_executor(_threads, run)


def release_connection() -> None:
    """Hand a request's pooled connection back before it waits for something slow."""
    if connection.vendor == "postgresql" and not connection.in_atomic_block:
        connection.close()


@asynccontextmanager
async def giving_up_on_silence() -> AsyncIterator[None]:
    if connection.vendor == "postgresql":
        from core.postgres import stop_waiting_for_ever  # a site on SQLite need not load psycopg

        await asyncio.to_thread(stop_waiting_for_ever)
    yield
