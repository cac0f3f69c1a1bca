"""A server's connections to PostgreSQL, which give up on a peer that has gone silent.

TCP keep-alives would not do: a proxy or a frozen host acknowledges every packet and answers nothing.
"""

import math
import time
from collections.abc import Generator
from typing import Any, Self

import psycopg
from django.conf import settings
from django.db import connection

from core.database import lost_connection

#: How many of our timeouts PostgreSQL keeps the locks of a transaction that we may have given up on.
_ORPHANED_AFTER = 4
#: Any more between two looks at a socket means that this machine stood still, which is not the peer's silence.
_LONGEST_PAUSE_SECONDS = 0.5


class _Silence(psycopg.OperationalError):
    pass


class ImpatientConnection(psycopg.Connection[Any]):
    _heard_at = math.inf

    @classmethod
    def connect(cls, *args: Any, **kwargs: Any) -> Self:
        made = super().connect(*args, **kwargs)
        milliseconds = _ORPHANED_AFTER * settings.DATABASE_TIMEOUT * 1000
        made.execute("SELECT set_config('idle_in_transaction_session_timeout', %s, false)", [str(milliseconds)])
        return made

    def wait(self, gen: Any, *args: Any, **kwargs: Any) -> Any:
        try:
            answer = super().wait(_until_silent(gen), *args, **kwargs)
        except psycopg.OperationalError as failure:
            if isinstance(failure, _Silence):
                self.pgconn.finish()
            if self.broken:
                lost_connection(self._heard_at)
                if pool := getattr(self, "_pool", None):
                    pool.drain()  # its other connections are likely as dead, and each would cost a caller this wait
            raise
        self._heard_at = time.monotonic()
        return answer


def _until_silent(exchange: Generator[Any, Any, Any]) -> Generator[Any, Any, Any]:
    """psycopg resumes an exchange ten times a second, with nothing if the socket has nothing."""
    silence = 0.0
    try:
        wanted = next(exchange)
        while True:
            paused_at = time.monotonic()
            ready = yield wanted
            silence = 0 if ready else silence + min(time.monotonic() - paused_at, _LONGEST_PAUSE_SECONDS)
            if silence > settings.DATABASE_TIMEOUT:
                raise _Silence(f"no answer in {settings.DATABASE_TIMEOUT} s (SOBESOBE_DATABASE_TIMEOUT)")
            wanted = exchange.send(ready)
    except StopIteration as end:
        return end.value


def stop_waiting_for_ever() -> None:
    """Only once the server has migrated: that, and other commands, may take as long as they need."""
    if pool := connection.settings_dict["OPTIONS"].get("pool"):
        connection.close_pool()  # type: ignore[attr-defined]
        pool["connection_class"] = ImpatientConnection
