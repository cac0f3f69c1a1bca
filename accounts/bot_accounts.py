"""Accounts that a program plays, and their ladders."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone

from accounts.keepers import keepers
from accounts.models import Rating, User
from accounts.personal_tokens import check_in_person
from accounts.statistics import ACTIVE
from core.refusals import Conflict
from core.refusals import gettext_noop as _

#: How many accounts a ladder shows.
LADDER_LENGTH = 200


@dataclass(frozen=True)
class Rung:
    """An account's rating, or else a house bot's level."""

    points: int
    rating: Rating | None = None
    level: str = ""
    place: int | None = None


def can_declare(user: User) -> bool:
    """Or one rating would hold both a person's games and a program's."""
    return not user.bot_account and not any(keeper.has_played(user) for keeper in keepers())


@transaction.atomic
def declare(user: User) -> None:
    """For good. Declaring again changes nothing."""
    check_in_person(user)
    User.objects.select_for_update(no_key=True).get(pk=user.pk)  # as taking a seat does
    if not user.bot_account and not can_declare(user):
        raise Conflict("ALREADY_PLAYED", _("This account has played already. Sign up a new one for your bot."))
    user.bot_account = True
    user.save(update_fields=["bot_account", "display_name"])


def ladder(game: str) -> list[Rung]:
    """Best first, with the house bots between. A provisional rating is listed, and has no place."""
    accounts = User.objects.admitted().filter(bot_account=True)
    ratings = Rating.objects.filter(game=game, user__in=accounts, played_at__gt=timezone.now() - ACTIVE)
    best = list(ratings.select_related("user").order_by("-points", "-played", "user_id")[:LADDER_LENGTH])
    settled = [rating.points for rating in best if not rating.provisional]
    rungs = [
        Rung(rating.points, rating, place=None if rating.provisional else settled.index(rating.points) + 1)
        for rating in best
    ]
    marks = [Rung(points, level=level) for level, points in _marks(game).items()]
    return sorted([*marks, *rungs], key=lambda rung: -rung.points)


def _marks(game: str) -> Mapping[str, int]:
    return {level: points for keeper in keepers() for level, points in keeper.house_marks(game).items()}
