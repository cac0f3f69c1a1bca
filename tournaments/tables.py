"""Bringing a tournament's tables into line with it.

A game's log takes entries only through the referee, in transactions of its own. So a change to the tournament commits
first, with `tables_untold`, and whichever server finds that flag passes the change on.
"""

from collections.abc import Collection
from contextlib import suppress

from django.db.models import QuerySet

from core.refusals import Conflict, Forbidden
from games import organised
from games.services import abandon_game
from lobby.models import OPEN, Seat, Table
from lobby.services import locked
from tournaments.models import Phase, Player, Tournament


def tables_of(tournament: Tournament) -> QuerySet[Table]:
    return Table.objects.filter(sitting__round__tournament=tournament).order_by("pk")


def tell_tables(tournament: Tournament) -> None:
    """Outside any transaction."""
    tournament.refresh_from_db()
    if not tournament.tables_untold:
        return
    if tournament.phase == Phase.FINISHED:
        organised.close(tables_of(tournament))
    else:
        playing = tables_of(tournament).filter(status__in=OPEN)
        for table_id in playing.values_list("pk", flat=True):
            organised.set_hold(table_id, held=tournament.paused_at is not None)
        _replace(set(tournament.players.exclude(state=Player.State.IN).values_list("user", flat=True)), playing)
    # After a change meanwhile, we may have undone what another server told them of it.
    row = Tournament.objects.filter(pk=tournament.pk)
    if not row.filter(revision=tournament.revision).update(tables_untold=False):
        row.update(tables_untold=True)


def _replace(gone: Collection[int], playing: QuerySet[Table]) -> None:
    for seat in Seat.objects.filter(table__in=playing, user__in=gone).select_related("table"):
        set_barred(seat.table, seat.user_id, barred=True)
        if not seat.abandoned:
            with suppress(Conflict, Forbidden):  # it has just ended, or they have just left it
                abandon_game(table=seat.table, seat=seat.position)


def set_barred(table: Table, user_id: int, *, barred: bool) -> None:
    """Whoever is barred cannot take their seat back from the bot."""
    with locked(table):
        table.removed = sorted({*table.removed, user_id} if barred else set(table.removed) - {user_id})
        table.save(update_fields=["removed"])
