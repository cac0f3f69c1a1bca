"""A user's finished games of SobeSobe, added up."""

from dataclasses import dataclass
from decimal import Decimal
from uuid import UUID

from django.db.models import Case, Count, DecimalField, IntegerField, Q, Sum, When
from django.db.models.fields.json import KT
from django.db.models.functions import Cast

from accounts.models import Record, User
from games.sobesobe.game import GAME
from games.sobesobe.rules import RULES

_PRIZE = Cast(KT("details__prize"), DecimalField(max_digits=12, decimal_places=2))
_SHED = Case(
    *(When(seat=seat, then=Cast(KT(f"details__shed__{seat}"), IntegerField())) for seat in range(RULES.seat_counts[-1]))
)


@dataclass(frozen=True)
class Statistics:
    user_uuid: UUID
    played: int
    wins: int
    #: The points shed by tricks. Penalties do not count against it.
    shed: int
    prizes: Decimal
    #: The win with the largest prize.
    best: Record | None

    @property
    def losses(self) -> int:
        return self.played - self.wins

    @property
    def win_rate(self) -> float:
        return round(self.wins / max(1, self.played), 3)

    @property
    def shed_a_game(self) -> float:
        return round(self.shed / max(1, self.played), 2)


def statistics_of(user: User) -> Statistics:
    records, won = user.records.filter(game=GAME.name, counted=True), Q(won=True)
    totals = records.aggregate(
        played=Count("pk"),
        wins=Count("pk", filter=won),
        shed=Sum(_SHED, default=0),
        prizes=Sum(_PRIZE, filter=won, default=0),
    )
    totals["prizes"] = round(totals["prizes"], 2)  # SQLite adds them as floats
    return Statistics(user.uuid, **totals, best=records.filter(won).order_by(_PRIZE.desc(), "finished_at").first())
