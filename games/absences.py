"""Nobody stops a table: a bot plays for someone who is away, until they are back."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from django.utils import timezone

from accounts.models import User
from core import downtime
from core.limits import INTERRUPTIONS
from core.refusals import Conflict, Forbidden, Refusal
from core.refusals import gettext_noop as _
from games.engine.clock import PATIENCE, deadline
from games.engine.judging import Proposal
from games.engine.match import CALLED, Kind, Match, Reason
from games.runtime import log, referee
from games.runtime.snapshots import Snapshot, load_snapshot
from lobby.chairs import check_chair
from lobby.models import Table
from lobby.services import check_open_tables, locked


def call_absent(*, table: Table, user: User, seat: int) -> None:
    """Have a bot play a seat: the user's own, or one that has kept the game waiting. Without stand-ins, it loses."""
    with _unless_so_already():
        referee.submit_afresh(table.pk, lambda: _absence(load_snapshot(table.pk), user, seat))


def come_back(*, table: Table, user: User) -> None:
    snapshot = load_snapshot(table.pk)
    own = snapshot.table.seat_held_by(user.pk)
    if own is None:
        raise Forbidden("FORBIDDEN", _("You are not playing at this table."))
    if own.position in _running(snapshot).gone:
        INTERRUPTIONS.spend(user.pk, table.pk)
        with locked(table):
            if user.pk in table.removed:
                raise Forbidden("FORBIDDEN", _("You are no longer in this tournament."))
            check_open_tables(user)
    with _unless_so_already():
        referee.submit(table.pk, Proposal(Kind.BACK, own.position))


def _absence(snapshot: Snapshot, user: User, seat: int) -> Proposal:
    own, match = snapshot.mover(user.pk), _running(snapshot)
    check_chair(seat, len(snapshot.table.seats))
    stand_ins = snapshot.game_type.stand_ins
    if seat == own:
        INTERRUPTIONS.spend(user.pk, snapshot.table.id)
        return Proposal(Kind.AWAY, seat) if stand_ins else Proposal(Kind.END, seat, Reason.FORFEIT.value)
    if match.setup.levels[seat]:
        raise Refusal("INVALID_REQUEST", _("A bot plays that seat already."))
    if seat not in (*match.gone, *match.stood_in):
        _check_waited(snapshot, match, seat)
    kind, action = (Kind.AWAY, CALLED) if stand_ins else (Kind.END, Reason.TIMEOUT.value)
    return Proposal(kind, seat, action, after=match.seq)


def _check_waited(snapshot: Snapshot, match: Match, seat: int) -> None:
    if deadline(match, seat):
        raise Conflict("TOO_SOON", _("That player’s clock is still running."))
    absent_from = snapshot.absent_from(seat)
    if absent_from is None:
        raise Conflict("TOO_SOON", _("The game is not waiting for that player."))
    if (back_at := downtime.ended_at()) and match.waiting_since[seat] < back_at:
        absent_from = max(absent_from, back_at + PATIENCE)
    if (seconds := math.ceil((absent_from - timezone.now()).total_seconds())) > 0:
        raise Conflict("TOO_SOON", _("Give that player another %(seconds)s s."), seconds=seconds)


def _running(snapshot: Snapshot) -> Match:
    if snapshot.match is None:
        raise log.not_started()
    if snapshot.match.is_over:
        raise Conflict("WRONG_GAME_PHASE", _("The game is over."))
    return snapshot.match


@contextmanager
def _unless_so_already() -> Iterator[None]:
    """Two who press the same button both get what they asked for."""
    try:
        yield
    except Conflict as conflict:
        if conflict.code != "NO_CHANGE":
            raise
