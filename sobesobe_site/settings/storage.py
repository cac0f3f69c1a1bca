import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path

from sobesobe_site.settings.environment import PACKAGE_DIR, count, env, read


def _stored_key(folder: Path) -> str:
    """The folder's secret key. A link makes it appear whole, so servers that start together agree on one."""
    path = folder / "secret-key"
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
            os.link(draft.name, path)
    return path.read_text().strip()


def _database(url: str) -> dict[str, Any]:
    scheme = url.partition(":")[0]
    if scheme not in {"postgres", "postgresql", "sqlite"}:
        raise ValueError("give a postgres:// address, or leave it out for SQLite")
    database = dict(env.db_url_config(url))
    if not database["NAME"] and "service" not in database.get("OPTIONS", {}):
        raise ValueError("end it with the database's name")
    return database


def _redis(url: str) -> str:
    if url.partition("://")[0] not in {"redis", "rediss", "unix"} or urlsplit(url).port == 0:
        raise ValueError("give a redis:// address")
    return url


DATA_DIR = read("SOBESOBE_DATA_DIR", Path, user_data_path("sobesobe")).expanduser().resolve()
try:
    DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
    SECRET_KEY = read("SOBESOBE_SECRET_KEY", str, "") or _stored_key(DATA_DIR)
except OSError as _failure:
    raise ImproperlyConfigured(
        f"SOBESOBE_DATA_DIR ({DATA_DIR}) cannot be used: {_failure.strerror}. "
        "Name a folder that this account can write in, or give it this one."
    ) from None

# numba keeps what it compiles beside the source, or else in a home folder. An installed site may write to neither.
if not os.access(PACKAGE_DIR.parent / "manage.py", os.W_OK):
    os.environ.setdefault("NUMBA_CACHE_DIR", str(DATA_DIR / "compiled"))

DATABASE_TIMEOUT = read("SOBESOBE_DATABASE_TIMEOUT", count, 5)
_default: dict[str, Any] = read(
    "DATABASE_URL", _database, {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "sobesobe.sqlite3"}
)
if _default["ENGINE"].endswith("sqlite3"):
    # With the default DEFERRED, a transaction that reads and then writes fails at once when another is writing.
    _default["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
        # On macOS only `fullfsync` reaches the disk itself. Elsewhere it changes nothing.
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA fullfsync=ON",
    }
    _default["CONN_MAX_AGE"] = None  # requests take their threads from a pool, so connections do not pile up
else:
    # Requests have many threads, so each borrows a connection from a pool.
    _pool = {
        "min_size": 2,
        "max_size": 6 + read("SOBESOBE_DATABASE_POOL", count, 14),
        "timeout": DATABASE_TIMEOUT,
        # The pool doubles its pause between tries for this long. Kept short, the next caller starts it afresh.
        "reconnect_timeout": 2,
    }
    # A try that began in an outage holds up the pool, so it must not outlast the wait of a caller who came later.
    _default["OPTIONS"] = {"connect_timeout": min(3, DATABASE_TIMEOUT), **_default.get("OPTIONS", {}), "pool": _pool}
    _default["CONN_HEALTH_CHECKS"] = True
DATABASES = {"default": _default}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL = read("REDIS_URL", _redis, "")
_redis_host = {"address": REDIS_URL, "socket_timeout": 5, "socket_connect_timeout": 5}
# The pub/sub layer, as the core layer drops messages past 100 a process and dies when idle.
CHANNEL_LAYERS = (
    {"default": {"BACKEND": "channels_redis.pubsub.RedisPubSubChannelLayer", "CONFIG": {"hosts": [_redis_host]}}}
    if REDIS_URL
    else {}
)
