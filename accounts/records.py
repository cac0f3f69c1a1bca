"""Writing down how a game ended."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db import transaction

from accounts.models import Rating, Record
from accounts.ratings import locked_ratings, rate


@dataclass(frozen=True)
class Standing:
    """One seat's outcome. A lower rank is better, and equal ranks are a tie. `details` must be plain JSON."""

    user_id: int
    seat: int
    rank: int
    won: bool
    score: int
    details: dict[str, Any] = field(default_factory=dict)


def record_game(
    *,
    game: str,
    game_id: UUID,
    table_code: str,
    rated: bool,
    finished_at: datetime,
    teams: Sequence[Sequence[int]],
    standings: Sequence[Standing],
) -> None:
    """Give each player a record, and count a rated game. Calling it again changes nothing. Unrated, it is one query."""
    user_ids = {standing.user_id for standing in standings}
    rated = rated and len(user_ids) == len(standings) and len(teams) > 1  # a bot may sit opposite itself
    shared = {"game": game, "game_id": game_id, "table_code": table_code, "rated": rated, "finished_at": finished_at}
    by_seat = {standing.seat: Record(**shared, **vars(standing)) for standing in standings}
    if not rated:
        Record.objects.bulk_create(by_seat.values(), ignore_conflicts=True)
        return
    with transaction.atomic(savepoint=False):
        ratings = locked_ratings(game, user_ids)
        if Record.objects.filter(game_id=game_id).exists():
            return
        rate([[by_seat[seat] for seat in team] for team in teams], ratings)
        Record.objects.bulk_create(by_seat.values())
        Rating.objects.bulk_update(ratings.values(), ["mu", "sigma", "points", "played", "wins"])
