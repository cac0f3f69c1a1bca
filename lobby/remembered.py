"""Tables as this server last read them. Every change adds to a table's revision, which says if one is current."""

import threading
import time
from collections.abc import Sequence
from uuid import UUID

from cachetools import TTLCache
from django.db import connection

from lobby.feed import TableInfo
from lobby.models import Table

MOST_TABLES = 2000
KEPT_SECONDS = 300

#: The columns that name a table at one revision, and their values.
MARK = ("pk", "uuid", "revision")
Mark = tuple[int, UUID, int]

_tables: TTLCache[UUID, TableInfo] = TTLCache(MOST_TABLES, KEPT_SECONDS, time.time)
_lock = threading.Lock()


def tables_at(marks: Sequence[Mark]) -> dict[int, TableInfo]:
    """By id, each at that revision or later. Only those that have changed are read; one that is gone is left out."""
    with _lock:
        found = {
            pk: known for pk, uuid, revision in marks if (known := _tables.get(uuid)) and known.revision >= revision
        }
    if missing := {pk for pk, _uuid, _revision in marks} - found.keys():
        for table in Table.objects.with_seats().filter(pk__in=missing):
            found[table.pk] = remember(TableInfo.of(table))
    return found


def remember(table: TableInfo) -> TableInfo:
    if not connection.in_atomic_block:  # which may yet be rolled back, and its revision given to another change
        with _lock:
            _tables[table.uuid] = table
    return table


def forget_all() -> None:
    with _lock:
        _tables.clear()
