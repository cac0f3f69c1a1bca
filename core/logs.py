"""Keeping the log readable, and credentials out of it."""

import logging
import math
import re
import threading
import time

from prometheus_client import Gauge

logger = logging.getLogger(__name__)

_down = Gauge("sobesobe_store_down", "1 while a store does not answer this server", ["store"])


class WithoutQueryStrings(logging.Filter):
    """Cut query strings out of logged addresses: some contracts put a credential there."""

    def filter(self, record: logging.LogRecord) -> bool:
        record.msg, record.args = re.sub(r"(/\S*?)\?[^\s\"']+", r"\1", record.getMessage()), None
        return True


class Outage:
    """One line when a store goes and one when it is back, however many calls fail in between.

    News of a call can come any time after it, so each report says, by `time.monotonic`, `since` when it is true.
    """

    #: A store may answer some calls and fail others, as with a full disk. It is back after so long without a failure.
    _QUIET_SECONDS = 2

    def __init__(self, store: str, gone: str, back: str) -> None:
        self._gone, self._back = gone, back
        self._began: float | None = None
        self._failed = self.ended = -math.inf
        self._lock = threading.Lock()
        _down.labels(store).set_function(lambda: self.is_on)

    @property
    def is_on(self) -> bool:
        return self._began is not None

    def failed(self, cause: BaseException, finder: logging.Logger = logger, *, since: float = math.inf) -> None:
        """A failure that dates from before the last outage ended is part of that one."""
        with self._lock:
            if since < self.ended:
                return
            self._failed = time.monotonic()
            if self._began is None:
                self._began = self._failed
                finder.error("%s: %s", self._gone, " ".join(str(cause).split()))

    def answered(self, *, since: float) -> None:
        with self._lock:
            if self._began is not None and since - self._failed > self._QUIET_SECONDS:
                self.ended = time.monotonic()
                logger.warning("%s, after %.0f s", self._back, self.ended - self._began)
                self._began = None


DATABASE = Outage("database", "The database does not answer", "The database is back")
REDIS = Outage(
    "redis", "Redis (REDIS_URL) does not answer, so this server hears late and counts rates alone", "Redis is back"
)

_warned_at: dict[str, float] = {}


def warn_now_and_then(message: str, *arguments: object) -> None:
    """For a wrong setting, which every request would report again."""
    if message not in _warned_at or time.monotonic() - _warned_at[message] > 600:
        _warned_at[message] = time.monotonic()
        logger.warning(message, *arguments)


class WithoutRepeats(logging.Filter):
    """Drop what the libraries say for each request or each second of a trouble that has a line of its own."""

    def filter(self, record: logging.LogRecord) -> bool:
        failure = record.exc_info[1] if record.exc_info else None
        if record.name == "django.request":
            return getattr(record, "status_code", 0) != 503
        if record.name == "django.security.DisallowedHost":
            warn_now_and_then(
                "A request was refused, as its host is not SOBESOBE_URL's. %s", str(failure).split(". ")[0]
            )
            return False
        if record.name == "channels_redis.pubsub" and failure:
            REDIS.failed(failure)
            return False
        return True
