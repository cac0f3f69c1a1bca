"""When this server last came back. Nobody could play while it or its database was down, so waits start again then."""

import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import datetime

from django.db import InterfaceError, OperationalError, connection
from django.utils import timezone

from core.logs import DATABASE

PROBE_SECONDS = 1
#: So long without an answer is an outage, even if no query failed: they may only have waited.
_STALL_SECONDS = 4

_ended_at: datetime | None = None
_answered_at = 0.0
_is_down = False


def is_on() -> bool:
    return _ended_at is not None and (_is_down or _seconds() - _answered_at > _STALL_SECONDS)


def ended_at() -> datetime | None:
    """Now, while an outage lasts. None outside a server."""
    return timezone.now() if is_on() else _ended_at


def counted_from(since: datetime) -> datetime:
    """When a wait that began at `since` counts from."""
    return max(since, ended_at() or since)


def note_failure() -> None:
    global _is_down
    _is_down = True


def probe() -> None:
    global _ended_at, _answered_at, _is_down
    asked_at = time.monotonic()
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except (OperationalError, InterfaceError):
        note_failure()
        raise
    _ended_at, _answered_at, _is_down = ended_at(), _seconds(), False
    DATABASE.answered(since=asked_at)


@asynccontextmanager
async def since_the_start() -> AsyncIterator[None]:
    global _ended_at, _answered_at
    _ended_at, _answered_at = timezone.now(), _seconds()
    try:
        yield
    finally:
        _ended_at = None


def _seconds() -> float:
    """A clock that nobody sets, and that on Linux runs on while the machine sleeps."""
    return time.clock_gettime(time.CLOCK_BOOTTIME) if hasattr(time, "CLOCK_BOOTTIME") else time.monotonic()
