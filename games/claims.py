"""Claiming a rated game that the other side has walked away from, so as not to play it out against bots."""

import math

from django.utils import timezone

from accounts.models import User
from core import downtime
from core.refusals import Conflict
from core.refusals import gettext_noop as _
from games.engine.clock import PATIENCE
from games.engine.judging import Proposal
from games.engine.match import Kind, Match, Reason
from games.models import Move
from games.runtime import referee
from games.runtime.snapshots import load_snapshot
from lobby.models import Table


def may_claim(match: Match, seat: int | None) -> bool:
    if seat is None or not match.setup.rated or match.is_over or match.has_walked_away(seat):
        return False
    sides = match.setup.rules.teams(len(match.setup.levels))
    return all(match.has_walked_away(other) for side in sides if seat not in side for other in side)


def claim_win(*, table: Table, user: User) -> None:
    referee.submit_afresh(table.pk, lambda: _claim(table, user))  # the stand-ins go on moving meanwhile


def _claim(table: Table, user: User) -> Proposal:
    snapshot = load_snapshot(table.pk)
    seat, match = snapshot.mover(user.pk), snapshot.match
    if match is None or match.is_over:
        raise Conflict("WRONG_GAME_PHASE", _("The game is over."))
    if not may_claim(match, seat):
        raise Conflict("TOO_SOON", _("A win can be claimed in a rated game, once every opponent has walked away."))
    _check_had_their_break(table, match)
    return Proposal(Kind.END, match.deserters[0], Reason.CLAIMED.value, after=match.seq)


def _check_had_their_break(table: Table, match: Match) -> None:
    """Whoever said that they were stepping away gets as long as one who said nothing."""
    now = timezone.now()
    away = [seat for seat in match.deserters if seat in match.stood_in]
    breaks = Move.objects.filter(game=table.pk, kind=Kind.AWAY, seat__in=away, action="")
    latest = breaks.order_by("seq").last()
    if latest and (seconds := math.ceil((downtime.counted_from(latest.made_at) + PATIENCE - now).total_seconds())) > 0:
        raise Conflict("TOO_SOON", _("Give that player another %(seconds)s s."), seconds=seconds)
