"""Sitting down to today's deals, and closing a day that is over. A day is the same all over the world: UTC's."""

import secrets
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta

from django.db import IntegrityError, transaction
from django.db.models import Q
from django.utils import timezone

from accounts.models import User
from accounts.preferences import PACES, preferences_of
from core.refusals import NotFound
from core.refusals import gettext_noop as _
from games import organised
from games.engine import series
from games.engine.match import Match
from games.registry import GameType, game_types
from games.runtime import log
from lobby import queries
from lobby.catalog import check_offered
from lobby.models import OPEN, Table
from lobby.services import house_bots
from tournaments.models import Attempt, Day

LEVEL = "hard"
SEAT = 0
#: For those who are still playing at midnight.
GRACE = timedelta(minutes=30)


def today() -> date:
    return timezone.now().astimezone(UTC).date()


def daily_games() -> list[GameType]:
    return [game for game in game_types() if series.has_deals(game.rules) and LEVEL in game.bots]


def daily_game(name: str) -> GameType:
    for game in daily_games():
        if game.name == name.strip().lower():
            return game
    raise NotFound("NOT_FOUND", _("That game has no deals of the day."))


def sit_down(*, user: User, game: GameType) -> Table:
    """Their one table for today's deals, which is opened the first time that they ask."""
    check_offered(game.name)
    day = _day(game, today())
    with transaction.atomic():
        queries.lock_user(user.pk)
        if table := Table.objects.filter(attempt__day=day, attempt__user=user).first():
            return table
        terms = organised.Terms(
            game=game.name,
            options=day.yardstick.options,
            host=user,
            bot_level=LEVEL,
            pace=PACES[preferences_of(user).pace],
            deck_key=day.deck_key,
            circle=day.yardstick.circle,
        )
        table = organised.open_table(terms, [user, *house_bots(LEVEL, day.yardstick.capacity)[1:]])
        Attempt.objects.create(table=table, day=day, user=user)
    return table


def _day(game: GameType, on: date) -> Day:
    days = Day.objects.filter(game=game.name, date=on).select_related("yardstick")
    if not days.exists():
        bots, deck_key = house_bots(LEVEL, game.usual_seats), secrets.token_hex(32)
        options = {**game.options_of(), series.OPTION: str(game.usual_deals)}
        terms = organised.Terms(game.name, options, bots[0], LEVEL, deck_key=deck_key, circle=f"{game.name}/{on}")
        with suppress(IntegrityError), transaction.atomic():  # somebody else came first
            Day.objects.create(game=game.name, date=on, deck_key=deck_key, yardstick=organised.open_table(terms, bots))
    return days.get()


def scores_in(match: Match) -> list[int]:
    return [deal[SEAT] for deal in series.deal_scores(match.setup.rules, match.state)]


def score_finished(day: Day) -> None:
    for attempt in day.attempts.filter(total=None).exclude(table__status__in=OPEN):
        match = log.current_match(attempt.pk)
        scores = scores_in(match)
        is_whole = not (match.stopped or match.gone or match.bot_moves[SEAT])
        day.attempts.filter(pk=attempt.pk).update(scores=scores, total=sum(scores), whole=is_whole)


def close_past_days() -> None:
    for day in Day.objects.filter(closed=False, date__lt=today()):
        tables = Table.objects.filter(Q(pk__in=day.attempts.values("pk")) | Q(pk=day.yardstick_id))
        midnight = datetime.combine(day.date + timedelta(days=1), time(), UTC)
        # A few seconds in any case, for somebody who was sitting down on the stroke.
        wait = GRACE if tables.filter(status__in=OPEN).exists() else timedelta(seconds=5)
        if timezone.now() >= midnight + wait:
            organised.close(tables)
            score_finished(day)
            Day.objects.filter(pk=day.pk).update(closed=True)
