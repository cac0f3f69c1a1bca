"""A day's deals as one viewer may see them: nobody's result, until they have their own or the day is closed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from uuid import UUID

from django.db.models import Q

from accounts.models import User
from core.refusals import NotFound
from core.refusals import gettext_noop as _
from games.engine.series import length_of
from games.registry import GameType
from games.runtime import log
from tournaments.daily.playing import score_finished, scores_in, today
from tournaments.models import Attempt, Day

MOST_LISTED = 100
_RANKED = Q(whole=True, inherited=False, user__kind=User.Kind.MEMBER, user__bot_account=False)
_BETTER, _SAME, _WORSE = "🟩", "🟨", "🟥"


@dataclass(frozen=True, slots=True)
class Result:
    uuid: UUID
    name: str
    table: str
    scores: Sequence[int]
    #: None for a guest, a program, and whoever did not play every move themselves.
    rank: int | None = None
    is_own: bool = False

    @property
    def total(self) -> int:
        return sum(self.scores)


@dataclass(frozen=True, slots=True)
class Daily:
    game: GameType
    date: date
    deals: int
    streak: int
    #: How many have played to the end, guests too.
    players: int = 0
    #: The code of the viewer's table.
    table: str | None = None
    own: Result | None = None
    #: None until `hard` has finished too.
    hard: Result | None = None
    ranking: Sequence[Result] = ()
    is_revealed: bool = False

    @property
    def marks(self) -> str:
        """A square a deal, for doing better than `hard`, the same, or worse. They say nothing of the cards."""
        pairs = zip(self.own.scores, self.hard.scores, strict=False) if self.own and self.hard else ()
        return "".join(_SAME if own == hard else _BETTER if own > hard else _WORSE for own, hard in pairs)


def daily_for(user_id: int | None, game: GameType, on: date) -> Daily:
    day = Day.objects.filter(game=game.name, date=on).select_related("yardstick__host").first()
    if day is None and on > today():
        raise NotFound("NOT_FOUND", _("That day has not come yet."))
    if day is None:
        return Daily(game, on, game.usual_deals, streak_of(user_id, game))
    score_finished(day)
    attempts = day.attempts.select_related("user", "table")
    own = attempts.filter(user=user_id).first() if user_id else None
    seen = Daily(
        game,
        on,
        length_of(day.yardstick.options),
        streak_of(user_id, game),
        players=attempts.filter(whole=True).count(),
        table=own.table.code if own else None,
    )
    if not day.closed and (own is None or own.total is None):
        return seen
    ranked = attempts.filter(_RANKED).filter(user__in=User.objects.admitted())
    listed = list(ranked.order_by("-total", "pk")[:MOST_LISTED])
    totals = [attempt.total for attempt in listed]
    is_ranked = ranked.filter(user=user_id).exists()
    rank = 1 + ranked.filter(total__gt=own.total).count() if own and is_ranked else None
    return replace(
        seen,
        own=_result(own, rank, user_id) if own else None,
        hard=_hard(day),
        ranking=[_result(attempt, 1 + totals.index(attempt.total), user_id) for attempt in listed],
        is_revealed=True,
    )


def _result(attempt: Attempt, rank: int | None, viewer_id: int | None) -> Result:
    user = attempt.user
    return Result(user.uuid, user.display_name, attempt.table.code, attempt.scores or (), rank, user.pk == viewer_id)


def _hard(day: Day) -> Result | None:
    table, match = day.yardstick, log.current_match(day.yardstick_id)
    return Result(table.host.uuid, table.host.display_name, table.code, scores_in(match)) if match.is_over else None


def streak_of(user_id: int | None, game: GameType) -> int:
    """Days in a row with this game's deals played out. Today's may be still to come."""
    attempts = Attempt.objects.filter(user=user_id, day__game=game.name, whole=True)
    played = set(attempts.values_list("day__date", flat=True)) if user_id else set()
    last, streak = today() if today() in played else today() - timedelta(days=1), 0
    while last - timedelta(days=streak) in played:
        streak += 1
    return streak
