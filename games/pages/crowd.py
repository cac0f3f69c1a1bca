"""How many are playing, and at which games somebody would be glad of company."""

import time
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from core.prepared import prepared
from games import quick
from games.models import Move
from games.registry import GameType, game_type
from lobby.models import Connection, Seat, Status, Table

#: For how long a move shows that somebody with no socket is playing.
_LATELY = timedelta(minutes=2)
#: Counting takes longer the more there are, and one more or less matters less: a count is kept this long for each.
_SECONDS_A_PLAYER = 0.002
_COUNTED_AFRESH = 100


@dataclass(frozen=True, slots=True)
class Crowd:
    playing: int = 0
    #: The games at which a seeker would be seated with somebody at once.
    wanting: tuple[str, ...] = ()
    good_until: float = field(default=0, compare=False)

    @property
    def games(self) -> list[GameType]:
        return [game for game in map(game_type, self.wanting) if game.module("page")]


_last = Crowd()


def read_crowd() -> Crowd:
    global _last
    if _last.playing <= _COUNTED_AFRESH or time.monotonic() > _last.good_until:
        playing = len(_players(timezone.now() - _LATELY))
        _last = Crowd(playing, tuple(_wanting()), time.monotonic() + playing * _SECONDS_A_PLAYER)
    return _last


@prepared
def _players(since: datetime) -> QuerySet[Seat, int]:
    connected = Connection.objects.filter(
        Q(table=OuterRef("table")) | Q(table=None, game=OuterRef("table__game")), user=OuterRef("user")
    )
    moved = Move.objects.filter(game=OuterRef("table"), seat=OuterRef("position"), made_at__gt=since)
    seats = Seat.objects.filter(table__status=Status.PLAYING, level="", abandoned=False, away_since=None)
    active = Q(table__active_at__gt=since) | Exists(connected) | Exists(moved)
    return seats.filter(active, user__bot_account=False).order_by().values_list("user", flat=True).distinct()


@prepared
def _wanting() -> QuerySet[Table, str]:
    here = Seat.objects.filter(table=OuterRef("pk"), level="", away_since=None)
    tables = quick.quick_tables(Status.WAITING).filter(Exists(here)) | quick.with_room(
        quick.quick_tables(Status.PLAYING)
    )
    return tables.order_by("game").values_list("game", flat=True).distinct()
