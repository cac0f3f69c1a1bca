"""The two ways to a table: by its code, which opens any, and by a number, which opens no stranger's private one."""

from contextlib import suppress
from uuid import UUID

from django.core.exceptions import ValidationError

from core.limits import UNKNOWN_CODES
from core.refusals import Forbidden, NotFound
from core.refusals import gettext_noop as _
from lobby import queries
from lobby.models import CODE_LENGTH, OPEN, Seat, Table


def no_such_table() -> NotFound:
    return NotFound("GAME_NOT_FOUND", _("There is no such table."))


def sealed_for_the_round() -> Forbidden:
    return Forbidden("TABLE_SEALED", _("Every table has the same cards, so this one opens when the round is over."))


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
    if table.sealed:
        _check_may_look_in(table, user_id)
    return table


def _check_may_look_in(table: Table, user_id: int | None) -> None:
    if user_id and queries.seat_ids(table.pk, user_id):
        return
    if not table.circle:
        raise sealed_for_the_round()
    if not Seat.objects.filter(user=user_id, table__circle=table.circle).exclude(table__status__in=OPEN).exists():
        raise Forbidden("TABLE_SEALED", _("This table opens once you have played its deals, or the day is over."))


def table_by_id(game: str, *, user_id: int, **key: int | str | UUID) -> Table:
    """`key` is `pk=` or `uuid=`. A malformed one finds nothing."""
    with suppress(Table.DoesNotExist, ValidationError, ValueError):
        table = Table.objects.visible_to(user_id).get(game=game, **key)
        if table.organised:
            raise Forbidden(
                "FORBIDDEN", "This API has no tournaments. Play on the table's page, or through /api/tables."
            )
        return table
    raise no_such_table()
