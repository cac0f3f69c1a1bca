"""Finding out whose turn it is in slow games. A chore reads the logs afterwards, so a move pays nothing for it."""

from datetime import datetime

from django.db.models import F, OuterRef, Q, QuerySet, Subquery

from accounts.models import User
from games.models import Move
from games.runtime import log
from lobby.models import Seat, Status
from lobby.options import SLOW_TURN_SECONDS
from social.hints import notices_changed, start_listening
from social.models import Turn, Wish

_BATCH = 200


def set_wish(user: User, *, in_browser: bool, by_mail: bool, language: str) -> None:
    Wish.objects.update_or_create(
        user=user, defaults={"in_browser": in_browser, "by_mail": by_mail, "language": language}
    )
    if in_browser:
        start_listening(user.pk)
    notices_changed(user.pk)


def waiting() -> QuerySet[Turn]:
    return Turn.objects.filter(since__isnull=False, seat__table__status=Status.PLAYING, seat__abandoned=False)


def note_turns() -> None:
    last = Move.objects.filter(game=OuterRef("table")).order_by("-seq").values("seq")[:1]
    seats = Seat.objects.filter(
        Q(user__wish__in_browser=True) | Q(user__wish__by_mail=True),
        table__status=Status.PLAYING,
        table__turn_seconds__gte=SLOW_TURN_SECONDS,
        abandoned=False,
    )
    for seat in seats.alias(seq=Subquery(last)).filter(Q(turn=None) | Q(turn__seq__lt=F("seq")))[:_BATCH]:
        seq, since = _turn_of(seat)
        Turn.objects.bulk_create([Turn(seat=seat)], ignore_conflicts=True)
        if Turn.objects.filter(seat=seat, seq__lt=seq).update(seq=seq, since=since):
            notices_changed(seat.user_id)


def _turn_of(seat: Seat) -> tuple[int, datetime | None]:
    """How long the log is, and when the seat's turn began."""
    match = log.current_match(seat.table_id)
    if seat.position not in match.to_act or match.is_played_by_bot(seat.position):
        return match.seq, None
    since = match.waiting_since[seat.position]
    # A turn can take several moves, as placing a piece and then choosing one. Only its beginning is news.
    goes_on = Move.objects.filter(game=seat.table_id, seat=seat.position, made_at=since).exists()
    return match.seq, None if goes_on else since
