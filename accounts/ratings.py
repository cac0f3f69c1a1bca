"""Stored ratings, and moving them by a game. `accounts.skill` has the arithmetic."""

from collections.abc import Collection, Mapping, Sequence

from accounts.models import Rating, Record, Rivalry, User
from accounts.skill import STARTING_MU, STARTING_POINTS, STARTING_SIGMA, Dealings, Outcome, Skill, settle

_START = {"mu": STARTING_MU, "sigma": STARTING_SIGMA, "points": STARTING_POINTS}


def locked_ratings(game: str, user_ids: Collection[int]) -> dict[int, Rating]:
    """Each user's rating, unsaved if it is their first. A deleted account has none.

    The users are locked, in order, so that two servers wait for each other, and for an account that is being deleted.
    """
    users = User.objects.filter(pk__in=user_ids, deleted_at=None).order_by("pk").select_for_update(no_key=True)
    ratings = {user: Rating(user_id=user, game=game, **_START) for user in users.values_list("pk", flat=True)}
    return ratings | {rating.user_id: rating for rating in Rating.objects.filter(game=game, user__in=ratings)}


def rate(
    teams: Sequence[Sequence[Record]], ratings: Mapping[int, Rating], marks: Mapping[int, int] | None = None
) -> None:
    """Move the ratings by one game, and note each move on its record. The caller saves both.

    `marks` has the house bots' points, by user. Nothing of theirs is stored, so no limit is set on what they pay.
    """
    records = [record for team in teams for record in team]
    game, now = records[0].game, records[0].finished_at
    skills = {record.user_id: Skill(record.user_id) for record in records}
    skills |= {user: Skill.mark(user, points) for user, points in (marks or {}).items()}
    for user, rating in ratings.items():
        skills[user].mu, skills[user].sigma = rating.mu, rating.sigma
    for rivalry in Rivalry.objects.filter(game=game, user__in=ratings, opponent__in=ratings):
        skills[rivalry.user_id].dealings[rivalry.opponent_id] = Dealings(rivalry.points, rivalry.forfeit_paid_at)

    settle([[(skills[record.user_id], _outcome(record)) for record in team] for team in teams], now)

    for record in records:
        if record.rated and record.user_id in ratings:
            rating, skill = ratings[record.user_id], skills[record.user_id]
            record.rating, record.rating_change = skill.points, skill.points - rating.points
            rating.mu, rating.sigma, rating.points, rating.played_at = skill.mu, skill.sigma, skill.points, now
            rating.played += 1
            rating.wins += record.won
    Rivalry.objects.bulk_create(
        [
            Rivalry(game=game, user_id=user, opponent_id=opponent, **vars(dealings))
            for user in ratings
            for opponent, dealings in skills[user].dealings.items()
            if opponent in ratings
        ],
        update_conflicts=True,
        unique_fields=["user", "game", "opponent"],
        update_fields=["points", "forfeit_paid_at"],
    )


def _outcome(record: Record) -> Outcome:
    if not record.rated:
        return Outcome.VOID
    if record.left:
        return Outcome.LEFT
    if record.won:
        return Outcome.WON
    return Outcome.DREW if record.rank == 1 else Outcome.LOST


def shown_ratings(game: str, users: Sequence[User]) -> dict[int, tuple[int | None, bool]]:
    """The points beside each player's name, and whether they are provisional. Only a member has any."""
    members = [user.pk for user in users if user.kind == User.Kind.MEMBER]
    stored = Rating.objects.filter(game=game, user__in=members) if members else ()
    return {
        **{user.pk: (STARTING_POINTS, True) if user.pk in members else (None, False) for user in users},
        **{rating.user_id: (rating.points, rating.provisional) for rating in stored},
    }
