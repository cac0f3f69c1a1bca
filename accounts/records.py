"""Writing down how a game ended."""

from collections.abc import Mapping, Sequence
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
    #: Left the game, or was stood in for at its end.
    left: bool = False
    #: Keeps their rating though the game is rated, as when it was called off.
    excused: bool = False
    #: A bot made most of this player's moves, so the game is in their history and not in their statistics.
    carried: bool = False


def record_game(
    *,
    game: str,
    game_id: UUID,
    table_code: str,
    rated: bool,
    finished_at: datetime,
    teams: Sequence[Sequence[int]],
    standings: Sequence[Standing],
    counted: bool = True,
    marks: Mapping[int, int] | None = None,
) -> dict[int, tuple[Rating, int]]:
    """Give each player a record, and count a rated game. Calling it again changes nothing. Unrated, it is one query.

    Returns each rating that the game moved, and by how much, by seat. `marks` has the house bots' points, by user.
    """
    user_ids = {standing.user_id for standing in standings}
    rated = rated and len(user_ids) == len(standings) and len(teams) > 1  # a bot may sit opposite itself
    shared = {"game": game, "game_id": game_id, "table_code": table_code, "finished_at": finished_at}
    sides = {seat: side for side, team in enumerate(teams) for seat in team}
    by_seat = {}
    for standing in standings:
        own = dict(vars(standing))
        is_rated = not own.pop("excused") and rated
        is_counted = not own.pop("carried") and counted
        by_seat[standing.seat] = Record(**shared, **own, side=sides[standing.seat], rated=is_rated, counted=is_counted)
    if not any(record.rated for record in by_seat.values()):
        Record.objects.bulk_create(by_seat.values(), ignore_conflicts=True)
        return {}
    with transaction.atomic(savepoint=False):
        ratings = locked_ratings(game, user_ids.difference(marks or ()))
        if Record.objects.filter(game_id=game_id).exists():
            return {}
        rate([[by_seat[seat] for seat in team] for team in teams], ratings, marks)
        Record.objects.bulk_create(by_seat.values())
        moved = {
            seat: (ratings[record.user_id], record.rating_change)
            for seat, record in by_seat.items()
            if record.rating_change is not None
        }
        for rating, _change in moved.values():
            rating.save()
    return moved
