"""What profiles and leaderboards show."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import Count, F, Max, Q, QuerySet, Window
from django.db.models.functions import Rank
from django.utils import timezone

from accounts.keepers import keepers
from accounts.models import Rating, Record, User
from accounts.skill import SETTLED_SIGMA

#: How long a player stays on a leaderboard without a rated game.
ACTIVE = timedelta(days=30)


@dataclass(frozen=True)
class Tally:
    """One player at one of the games."""

    played: int
    wins: int
    best_rating: int | None
    rating: Rating | None

    @property
    def win_percent(self) -> int:
        return round(100 * self.wins / self.played) if self.played else 0


@dataclass(frozen=True)
class PastGame:
    record: Record
    partners: Sequence[User]
    opponents: Sequence[User]
    #: It ended with no result, and has records only because somebody left it.
    called_off: bool = False


def game_titles() -> dict[str, str]:
    return {name: title for keeper in keepers() for name, title in keeper.game_titles().items()}


def tallies(user: User) -> dict[str, Tally]:
    """For the games that the user has finished at least once, the most played first."""
    ratings = {rating.game: rating for rating in user.ratings.filter(played__gt=0)}
    rows = user.records.values("game").annotate(
        played=Count("pk", filter=Q(counted=True)),
        wins=Count("pk", filter=Q(counted=True, won=True)),
        best=Max("rating"),
    )
    return {
        row["game"]: Tally(row["played"], row["wins"], row["best"], ratings.get(row["game"]))
        for row in rows.order_by("-played", "game")
    }


def with_company(records: Sequence[Record]) -> list[PastGame]:
    """Each record with the others who played, in one query."""
    everyone = Record.objects.filter(game_id__in=[record.game_id for record in records])
    rows = list(everyone.select_related("user").order_by("seat"))
    games = []
    for record in records:
        others = [row for row in rows if row.game_id == record.game_id and row.pk != record.pk]
        partners = [row.user for row in others if row.side == record.side]
        opponents = [row.user for row in others if row.side != record.side]
        called_off = any(row.left for row in others) and not any(row.won for row in (record, *others))
        games.append(PastGame(record, partners, opponents, called_off))
    return games


def leaderboard(game: str) -> QuerySet[Rating]:
    """Best first, each with its `place`. Equal points share a place."""
    ranked = _ranked(game).annotate(place=Window(Rank(), order_by=F("points").desc()))
    return ranked.select_related("user").order_by("-points", "-played", "user_id")


def is_ranked(rating: Rating) -> bool:
    return not rating.provisional and rating.played_at > timezone.now() - ACTIVE


def place_of(rating: Rating) -> int:
    """Among people, or among bots' accounts."""
    return _ranked(rating.game, bots=rating.user.bot_account).filter(points__gt=rating.points).count() + 1


def _ranked(game: str, *, bots: bool = False) -> QuerySet[Rating]:
    settled = Rating.objects.filter(game=game, sigma__lte=SETTLED_SIGMA, played_at__gt=timezone.now() - ACTIVE)
    return settled.filter(user__in=User.objects.admitted().filter(bot_account=bots))
