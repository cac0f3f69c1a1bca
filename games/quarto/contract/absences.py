"""The reconnection window: whoever stays away from a room's game for two minutes loses it."""

from collections import defaultdict
from contextlib import suppress
from datetime import datetime, timedelta

from django.db.models import QuerySet
from django.utils import timezone

from core import downtime
from core.prepared import prepared
from core.refusals import Conflict
from games.engine.match import Reason
from games.quarto.game import GAME
from games.services import end_game
from lobby.models import Access, Seat, Status

WINDOW = timedelta(minutes=2)


@prepared
def _away_since_before(cutoff: datetime) -> QuerySet[Seat, tuple[int, int]]:
    return Seat.objects.filter(
        table__game=GAME.name,
        table__access=Access.ROOM,
        table__status=Status.PLAYING,
        away_since__lt=cutoff,
        # A host who stepped out while waiting for a guest has the whole window from the start of the game.
        table__played__started_at__lt=cutoff,
    ).values_list("table", "position")


def end_overdue_games() -> None:
    cutoff = timezone.now() - WINDOW
    absent: defaultdict[int, list[int]] = defaultdict(list)
    for table_id, position in _away_since_before(cutoff):
        absent[table_id].append(position)
    if downtime.counted_from(cutoff) > cutoff:  # asked after the query, which may have waited out the outage
        return
    for table_id, seats in absent.items():
        with suppress(Conflict):  # another server has just ended it
            if len(seats) == 1:
                end_game(table_id=table_id, reason=Reason.TIMEOUT, loser=seats[0])
            else:  # both went at once, as in a restart, and neither came back
                end_game(table_id=table_id, reason=Reason.DESERTED)
