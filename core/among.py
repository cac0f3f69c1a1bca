"""`pk__in=among(ids)`: the same statement for any long list of ids.

A plain list makes another statement for each length. SQLite keeps the last 128 for each connection, at some 40 KB each,
so a chore that asks about everybody who is online would fill every thread's cache, slowly, with ones that never recur.
"""

import json
from collections.abc import Collection

from django.db import connection
from django.db.models.expressions import RawSQL

#: For a few ids the planner picks a better index when it can see how few they are.
_MOST_WRITTEN_OUT = 8


def among(ids: Collection[int]) -> Collection[int] | RawSQL:
    if len(ids) <= _MOST_WRITTEN_OUT:
        return ids
    if connection.vendor == "postgresql":
        return RawSQL("SELECT unnest(%s::bigint[])", [list(ids)])
    return RawSQL("SELECT value FROM json_each(%s)", [json.dumps(list(ids))])
