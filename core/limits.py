"""Sizes, counts and rates. `SOBESOBE_RATE_LIMITS=off` lifts the counts and rates, never the sizes."""

import logging
import math
import time
from dataclasses import dataclass
from functools import cache, lru_cache

from django.conf import settings
from limits import RateLimitItemPerSecond
from limits.errors import StorageError
from limits.storage import RedisStorage
from limits.strategies import MovingWindowRateLimiter

from core.logs import REDIS
from core.refusals import TooLarge, TooMany
from core.refusals import gettext_noop as _
from core.windows import Windows

logger = logging.getLogger(__name__)

MAX_BODY_BYTES = 256 * 1024
MAX_MESSAGE_BYTES = 16 * 1024
MAX_NESTING = 32
MAX_PAGE_SIZE = 100
#: What may wait in the server for a client that is not reading, before it is dropped.
MAX_UNSENT_BYTES = 1024 * 1024


def too_large(what: str, limit: int) -> TooLarge:
    return TooLarge("PAYLOAD_TOO_LARGE", "A %(what)s may be %(limit)s bytes at most.", what=what, limit=limit)


@dataclass(frozen=True)
class Quota:
    """How many of a thing one may hold at a time."""

    limit: int
    message: str

    def check(self, held: int) -> None:
        if settings.RATE_LIMITS and held >= self.limit:
            raise TooMany("LIMIT_REACHED", self.message, limit=self.limit)


@dataclass(frozen=True)
class Rate:
    """How often one may do a thing. It is counted in Redis where there is one, so call it off the event loop."""

    name: str
    limit: int
    seconds: int
    message: str

    def spend(self, *key: object) -> None:
        """Count one, or refuse if there is no room."""
        self._ask(key, spend=True)

    def check(self, *key: object) -> None:
        """Refuse if there is no room, and count nothing: for rates that count only failures."""
        self._ask(key, spend=False)

    def _ask(self, key: tuple[object, ...], *, spend: bool) -> None:
        if not settings.RATE_LIMITS:
            return
        if wait := self._wait((self.name, *map(str, key)), spend=spend):
            retry_after = math.ceil(wait)
            raise TooMany("RATE_LIMITED", self.message, limit=self.limit, seconds=self.seconds, retry_after=retry_after)

    def _wait(self, names: tuple[str, ...], *, spend: bool) -> float:
        if settings.REDIS_URL and not REDIS.is_on:
            asked_at = time.monotonic()
            item, counter = RateLimitItemPerSecond(self.limit, self.seconds), _shared_counter(REDIS.ended)
            try:
                if (counter.hit if spend else counter.test)(item, *names):
                    return 0
                return max(1, counter.get_window_stats(item, *names).reset_time - time.time())
            except StorageError as failure:
                REDIS.failed(failure.storage_error, logger, since=asked_at)
        return _own_counter(self).wait(names, spend=spend)


@lru_cache(maxsize=1)
def _shared_counter(last_outage: float) -> MovingWindowRateLimiter:
    """A new one after each outage, whose connections are not to be trusted."""
    storage = RedisStorage(settings.REDIS_URL, wrap_exceptions=True, socket_timeout=0.5, socket_connect_timeout=0.5)
    return MovingWindowRateLimiter(storage)


@cache
def _own_counter(rate: Rate) -> Windows:
    return Windows(rate.limit, rate.seconds)


def reset_rates() -> None:
    """Forget what this process has counted."""
    _shared_counter.cache_clear()
    _own_counter.cache_clear()


class MessageRate:
    """One connection's messages, counted where they arrive."""

    LIMIT = 50

    def __init__(self) -> None:
        self._since = 0.0
        self._count = 0

    def spend(self) -> None:
        now = time.monotonic()
        if now - self._since >= 1:
            self._since, self._count = now, 0
        self._count += 1
        if self._count > self.LIMIT and settings.RATE_LIMITS:
            raise TooMany("RATE_LIMITED", _("Send at most %(limit)s messages a second."), limit=self.LIMIT)


OPEN_TABLES = Quota(20, _("You may sit at %(limit)s open tables at most. Finish or leave one first."))
OPEN_TOURNAMENTS = Quota(20, _("You may run %(limit)s tournaments at a time at most. End one first."))
SOCKETS = Quota(20, _("You may have %(limit)s connections open at most. Close one first."))
CALLER_SESSIONS = Quota(200, "One caller may have %(limit)s sessions open at most.")
ALL_SESSIONS = Quota(5000, "This server holds %(limit)s sessions at most.")

FAILED_SIGN_INS = Rate("sign-in", 10, 60, _("More than %(limit)s failed sign-ins in a minute. Wait a moment."))
NEWCOMERS = Rate("newcomer", 120, 3600, _("One address may make %(limit)s accounts, guests or rooms an hour at most."))
UNKNOWN_CODES = Rate("code", 30, 60, _("More than %(limit)s unknown table codes in a minute. Wait a moment."))
CHAT = Rate("chat", 5, 5, _("Send at most %(limit)s messages in %(seconds)s seconds."))
#: Each is an entry of the log and starts the bots' timers again, so without a limit it could hold a game up.
INTERRUPTIONS = Rate("interruption", 10, 60, _("You may do that %(limit)s times a minute at most."))
