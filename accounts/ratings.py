"""Ratings, by openskill's Plackett-Luce model, which takes teams and free-for-alls alike."""

from collections.abc import Collection, Mapping, Sequence

from openskill.models import PlackettLuce

from accounts.models import Rating, Record

STARTING_POINTS = 1000

_POINTS_A_UNIT = 40
_MODEL = PlackettLuce()


def locked_ratings(game: str, user_ids: Collection[int]) -> dict[int, Rating]:
    """Made and locked in the order of their users, so that two servers wait for each other and do not deadlock."""
    start = {"game": game, "mu": _MODEL.mu, "sigma": _MODEL.sigma, "points": STARTING_POINTS}
    Rating.objects.bulk_create([Rating(user_id=user, **start) for user in sorted(user_ids)], ignore_conflicts=True)
    ratings = Rating.objects.filter(game=game, user_id__in=user_ids).order_by("user_id").select_for_update()
    return {rating.user_id: rating for rating in ratings}


def rate(teams: Sequence[Sequence[Record]], ratings: Mapping[int, Rating]) -> None:
    """Move the ratings by one game, and note each move on its record. Saves nothing."""
    before = [[_MODEL.rating(ratings[r.user_id].mu, ratings[r.user_id].sigma) for r in team] for team in teams]
    team_ranks: list[float] = [min(record.rank for record in team) for team in teams]
    for side, team in enumerate(teams):
        for place, record in enumerate(team):
            # Someone who abandoned ranks below their team, and is rated as if the team had done as badly.
            ranks = [*team_ranks[:side], record.rank, *team_ranks[side + 1 :]]
            after = _MODEL.rate(before, ranks=ranks)[side][place]
            rating = ratings[record.user_id]
            # The skill that the model is all but sure of, so that a lucky newcomer does not top the board.
            points = STARTING_POINTS + round(_POINTS_A_UNIT * after.ordinal())
            record.rating, record.rating_change = points, points - rating.points
            rating.mu, rating.sigma, rating.points = after.mu, after.sigma, points
            rating.played += 1
            rating.wins += record.won
