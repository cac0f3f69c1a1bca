"""Making reviews in the background. The database is the queue, so a restart loses none and any server may go on."""

import logging
from collections.abc import Sequence
from dataclasses import asdict
from datetime import datetime, timedelta

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_noop as _

from core.database import in_thread
from core.prepared import prepared
from core.refusals import Forbidden, Unavailable
from games.coach.advice import Advice, coach_of, question
from games.coach.explaining import Moment
from games.coach.history import Decision, decisions, history
from games.coach.models import Review
from games.coach.verdicts import Verdict
from games.registry import GameType
from games.runtime import workers
from games.runtime.snapshots import Snapshot, load_snapshot

logger = logging.getLogger(__name__)

#: So many decisions are weighed and stored, and then the next review has its turn.
SLICE = 12
#: How long a server may keep a slice before another takes it.
LEASE = timedelta(seconds=30)


def review_for(snapshot: Snapshot, user_id: int | None) -> Review:
    """The user's review of a finished game, which is begun the first time that it is asked for."""
    own = snapshot.table.seat_held_by(user_id)
    if own is None:
        raise Forbidden("FORBIDDEN", _("Only those who played a game can have it reviewed."))
    coach_of(snapshot.game_type)
    review, _created = Review.objects.get_or_create(
        game_id=snapshot.table.id,
        seat=own.position,
        defaults={"total": lambda: len(decisions(history(snapshot), own.position))},
    )
    return review


async def work_on_reviews() -> None:
    """One decision at a time, so that reviews never hold more than one of a server's workers."""
    while review := await in_thread(_claim):
        game, pending = await in_thread(_next_slice, review)
        verdicts = [await _judge(game, review.seat, decision) for decision in pending]
        await in_thread(_store, review, verdicts)


@prepared
def _first_due(now: datetime) -> QuerySet[Review]:
    return Review.objects.filter(due_at__lte=now).order_by("due_at")[:1]


def _claim() -> Review | None:
    now = timezone.now()
    review = next(iter(_first_due(now)), None)
    if review and Review.objects.filter(pk=review.pk, due_at=review.due_at).update(due_at=now + LEASE):
        return review
    return None


def _next_slice(review: Review) -> tuple[GameType, Sequence[Decision]]:
    snapshot = load_snapshot(review.game_id)
    return snapshot.game_type, decisions(history(snapshot), review.seat)[review.done :][:SLICE]


async def _judge(game: GameType, seat: int, decision: Decision) -> Verdict | None:
    match, played = decision
    try:
        chances = await workers.athink(workers.Priority.REVIEW, question(game, match, seat))
        advice = Advice.of(match.legal_actions(seat), chances)
        return Verdict.of(match.seq - 1, played, advice, Moment(game, match, seat).runner_up(advice))
    except Unavailable:
        raise
    except Exception:  # such as a move that a rule, corrected since, no longer allows
        logger.exception("A review of %s leaves out the move after entry %s", game.name, match.seq)
        return None


def _store(review: Review, verdicts: Sequence[Verdict | None]) -> None:
    done = min(review.done + SLICE, review.total)
    Review.objects.filter(pk=review.pk, done=review.done).update(
        done=done,
        verdicts=review.verdicts + [asdict(verdict) for verdict in verdicts if verdict],
        due_at=timezone.now() if done < review.total else None,
    )
