"""What a tournament does by itself. Each step follows from the database, so any server may take it, or two at once."""

import logging
from datetime import timedelta

from django.db import InterfaceError, OperationalError
from django.db.models import QuerySet
from django.utils import timezone

from core import downtime
from core.prepared import prepared
from core.refusals import Unavailable
from games import organised
from games.engine.series import deal_scores
from games.runtime import log
from lobby.models import OPEN, Seat
from tournaments import formats
from tournaments.finding import change, locked
from tournaments.models import UNDER_WAY, Phase, Player, Sitting, Tournament
from tournaments.seating import begin_round, seat_round
from tournaments.tables import tables_of, tell_tables

logger = logging.getLogger(__name__)

#: Nobody could play during an outage, so a round that ran out of time in one gets this much more.
_AFTER_AN_OUTAGE = timedelta(minutes=2)


def keep_tournaments_going() -> None:
    for tournament in {*_under_way(), *_untold()}:
        try:
            advance(tournament)
        except (Unavailable, OperationalError, InterfaceError):
            raise
        except Exception:  # one tournament must not hold up the rest
            logger.exception("Tournament %s cannot go on", tournament.code)


@prepared
def _under_way() -> QuerySet[Tournament]:
    return Tournament.objects.filter(phase__in=UNDER_WAY)


@prepared
def _untold() -> QuerySet[Tournament]:
    return Tournament.objects.filter(tables_untold=True)


def advance(tournament: Tournament) -> None:
    """Take every step that is due. Call it outside any transaction."""
    if tournament.phase == Phase.SEATING and _has_passed(tournament):
        seat_round(tournament)
    if tournament.phase == Phase.PLAYING:
        _watch_round(tournament)
    if _is_break_over(tournament):
        with locked(tournament):
            if is_ours := _is_break_over(tournament):
                begin_round(tournament)
        if is_ours:
            seat_round(tournament)
    if tournament.tables_untold:
        tell_tables(tournament)


def _has_passed(tournament: Tournament) -> bool:
    return tournament.due_at is not None and tournament.due_at <= timezone.now()


def _is_break_over(tournament: Tournament) -> bool:
    return tournament.phase == Phase.BREAK and not tournament.paused_at and _has_passed(tournament)


def _is_time_up(tournament: Tournament) -> bool:
    if tournament.paused_at or not _has_passed(tournament):
        return False
    grace, back_at = min(_AFTER_AN_OUTAGE, timedelta(seconds=tournament.round_seconds)), downtime.ended_at()
    return back_at is None or back_at + grace <= timezone.now()


def _watch_round(tournament: Tournament) -> None:
    number = tournament.round
    tables = tables_of(tournament).filter(sitting__round__number=number)
    open_ids = list(tables.filter(status__in=OPEN).values_list("pk", flat=True))
    if not open_ids:
        organised.close(tables)  # first, so that whoever sees the round's points can open its tables
        _score(tournament, number)
        return
    if _is_time_up(tournament):
        for table_id in open_ids:
            organised.call_time(table_id)
    if len(open_ids) < tournament.tables_playing:
        with locked(tournament):
            if _is_playing(tournament, number):
                change(tournament, tables_playing=min(len(open_ids), tournament.tables_playing))


def _is_playing(tournament: Tournament, number: int) -> bool:
    return tournament.phase == Phase.PLAYING and tournament.round == number


def _score(tournament: Tournament, number: int) -> None:
    round_ = tournament.drawn.get(number=number)
    sittings = list(round_.sittings.all())
    matches = [log.current_match(sitting.pk) for sitting in sittings]
    round_.points = formats.round_points(tournament, matches)
    for sitting, match in zip(sittings, matches, strict=True):
        sitting.scores = deal_scores(match.setup.rules, match.state)
    with locked(tournament):
        if not _is_playing(tournament, number):
            return
        round_.save(update_fields=["points"])
        Sitting.objects.bulk_update(sittings, ["scores"])
        if number == tournament.rounds:
            change(tournament, phase=Phase.FINISHED, tables_playing=0, due_at=None, paused_at=None)
            return
        # Whoever left their table, and did not come back to it, has gone home.
        gone = Seat.objects.filter(table__sitting__round=round_, abandoned=True).values("user")
        tournament.players.filter(user__in=gone, state=Player.State.IN, joined_at__lt=round_.drawn_at).update(
            state=Player.State.LEFT
        )
        due_at = (tournament.paused_at or timezone.now()) + timedelta(seconds=tournament.break_seconds)
        change(tournament, phase=Phase.BREAK, tables_playing=0, due_at=due_at)
