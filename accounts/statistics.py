"""What profiles and leaderboards show."""

from dataclasses import dataclass

from django.db.models import Count, F, Max, Q, QuerySet, Window
from django.db.models.functions import Rank

from accounts.keepers import keepers
from accounts.models import Rating, User


@dataclass(frozen=True)
class Tally:
    """One player at one of the games."""

    played: int
    wins: int
    best_rating: int | None
    rating: Rating | None

    @property
    def win_percent(self) -> int:
        return round(100 * self.wins / self.played)


def game_titles() -> dict[str, str]:
    return {name: title for keeper in keepers() for name, title in keeper.game_titles().items()}


def tallies(user: User) -> dict[str, Tally]:
    """For the games that the user has finished at least once, the most played first."""
    ratings = {rating.game: rating for rating in user.ratings.filter(played__gt=0)}
    rows = user.records.values("game").annotate(
        played=Count("pk"), wins=Count("pk", filter=Q(won=True)), best=Max("rating")
    )
    return {
        row["game"]: Tally(row["played"], row["wins"], row["best"], ratings.get(row["game"]))
        for row in rows.order_by("-played", "game")
    }


def leaderboard(game: str) -> QuerySet[Rating]:
    """Best first, each with its `place`. Equal points share a place."""
    ranked = _ranked(game).annotate(place=Window(Rank(), order_by=F("points").desc()))
    return ranked.select_related("user").order_by("-points", "-played", "user_id")


def place_of(rating: Rating) -> int:
    return _ranked(rating.game).filter(points__gt=rating.points).count() + 1


def _ranked(game: str) -> QuerySet[Rating]:
    return Rating.objects.filter(game=game, played__gt=0, user__in=User.objects.admitted())
