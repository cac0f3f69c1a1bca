"""Where the site keeps things: the data folder, the database and Redis, and whether their clocks agree with ours."""

import os
import shutil
import tempfile
import time
from pathlib import Path
from typing import Any

import redis
from django.conf import settings
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor

from games.models import Move
from sobesobe_site.doctor.faults import Fault

_LEAST_FREE_BYTES = 100 * 2**20
_MOST_SKEW_SECONDS = 2


def data() -> str:
    folder: Path = settings.DATA_DIR
    give_it = f"Give {folder} and all in it to this account, or set SOBESOBE_DATA_DIR to another folder."
    try:
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as failure:
        raise Fault(f"Cannot write in {folder}: {failure.strerror}.", give_it) from None
    for path in folder.rglob("*"):
        if path.name != "lost+found" and path.exists() and not os.access(path, os.R_OK | os.W_OK):
            raise Fault(f"Cannot write {path}.", give_it)
    if os.name == "posix" and (key := folder / "secret-key").exists() and key.stat().st_mode & 0o077:
        raise Fault("Other accounts can read the secret key.", f"Run: chmod 600 {key}")
    if (free := shutil.disk_usage(folder).free) < _LEAST_FREE_BYTES:
        raise Fault(f"Only {free // 2**20} MB are free.", "Make room, or move SOBESOBE_DATA_DIR.")
    return f"{folder}, with {free / 2**30:.0f} GB free"


def connect_without_the_pool() -> None:
    """The pool would wait out its timeout, and then not say why."""
    connection.settings_dict["OPTIONS"].pop("pool", None)


def database() -> str:
    on_sqlite = connection.vendor == "sqlite"
    if on_sqlite and not Path(connection.settings_dict["NAME"]).exists():
        return "SQLite; `serve` will create it"
    try:
        executor = MigrationExecutor(connection)
        pending = executor.migration_plan(executor.loader.graph.leaf_nodes())
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("CREATE TABLE sobesobe_doctor (id integer)")
            transaction.set_rollback(True)
    except DatabaseError as failure:
        cure = "See to the file in SOBESOBE_DATA_DIR, or restore a backup."
        raise Fault(
            failure, cure if on_sqlite else "Start PostgreSQL, or correct DATABASE_URL. Its user must own the database."
        ) from None
    if not on_sqlite:
        for name in "fsync", "synchronous_commit":
            if _ask("SELECT current_setting(%s)", name) == "off":
                raise Fault(f"PostgreSQL's {name} is off, so a crash can lose moves.", f"Set {name} = on.")
    return connection.display_name + (f"; `serve` will apply {len(pending)} migrations" if pending else "")


def redis_server() -> str:
    if not settings.REDIS_URL:
        return "none, which is right for one server"
    try:
        with _redis() as client:
            client.publish("sobesobe.doctor", "")
            client.eval("return 1", 0)  # the rates are counted by scripts
    except (redis.RedisError, OSError, ValueError) as failure:
        raise Fault(failure, "Start Redis, or correct REDIS_URL.") from None
    return "it answers"


def clock() -> str:
    cure = "Turn on time synchronisation (NTP) on every machine. Turn clocks and tokens go by the time of day."
    compared, silent = [], []
    for name, read in {"PostgreSQL": _postgres_time, "Redis": _redis_time, "the last move": _last_move_time}.items():
        before = time.time()
        try:
            theirs = read()
        except (DatabaseError, redis.RedisError, OSError, ValueError):  # its own check says so
            silent.append(name)
            continue
        if theirs is None:
            continue
        if (behind := theirs - time.time()) > _MOST_SKEW_SECONDS:
            raise Fault(f"This machine's clock is {behind:.0f} s behind {name}.", cure)
        if read is not _last_move_time and (ahead := before - theirs) > _MOST_SKEW_SECONDS:
            raise Fault(f"This machine's clock is {ahead:.0f} s ahead of {name}.", cure)
        compared.append(name)
    notes = [f"in step with {' and '.join(compared)}"] if compared else []
    notes += [f"not compared with {name}, which could not be read" for name in silent]
    return "; ".join(notes) or "there is no other to compare it with"


def _postgres_time() -> float | None:
    return float(_ask("SELECT extract(epoch FROM clock_timestamp())")) if connection.vendor == "postgresql" else None


def _redis_time() -> float | None:
    if not settings.REDIS_URL:
        return None
    with _redis() as client:
        seconds, microseconds = client.time()
    return float(seconds + microseconds / 1e6)


def _last_move_time() -> float | None:
    if connection.vendor == "sqlite" and not Path(connection.settings_dict["NAME"]).exists():
        return None
    made_at = Move.objects.order_by("pk").values_list("made_at", flat=True).last()
    return made_at.timestamp() if made_at else None


def _ask(query: str, *values: str) -> Any:
    with connection.cursor() as cursor:
        cursor.execute(query, values)
        return cursor.fetchone()[0]


def _redis() -> Any:
    return redis.Redis.from_url(settings.REDIS_URL, socket_timeout=3, socket_connect_timeout=3)
