"""The two ways to a table: by its code, which opens any, and by a number, which opens no stranger's private one."""

from contextlib import suppress
from uuid import UUID

from django.core.exceptions import ValidationError

from core.limits import UNKNOWN_CODES
from core.refusals import NotFound
from core.refusals import gettext_noop as _
from lobby import queries
from lobby.models import CODE_LENGTH, Table


def no_such_table() -> NotFound:
    return NotFound("GAME_NOT_FOUND", _("There is no such table."))


def table_by_code(code: str, *, address: str, user_id: int | None = None) -> Table:
    """Misses are counted, so that codes cannot be guessed. That never keeps a user from a table of their own."""
    code = code.strip().upper()
    found = queries.table_with_code(code) if len(code) == CODE_LENGTH and code.isalnum() else []
    if not found:
        UNKNOWN_CODES.spend(address)
        raise NotFound("GAME_NOT_FOUND", _("There is no such table. Check the code: it may have expired."))
    [table] = found
    if user_id is None or (table.host_id != user_id and not queries.seat_ids(table.pk, user_id)):
        UNKNOWN_CODES.check(address)
    return table


def table_by_id(game: str, *, user_id: int, **key: int | str | UUID) -> Table:
    """`key` is `pk=` or `uuid=`. A malformed one finds nothing."""
    with suppress(Table.DoesNotExist, ValidationError, ValueError):
        return Table.objects.visible_to(user_id).get(game=game, **key)
    raise no_such_table()
