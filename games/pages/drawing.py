"""From a snapshot to what one viewer sees of it: the waiting room, or the game's board."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from core.refusals import NotFound, Refusal, gettext_noop
from games.engine.clock import deadline, is_paused
from games.engine.match import Match
from games.pages import frame, wording
from games.pages.narration import mention, why_stopped
from games.pages.page import Page, Sight
from games.registry import GameType, game_types
from games.runtime.snapshots import Snapshot
from lobby.feed import SeatInfo


def games_with_pages() -> list[GameType]:
    return [game for game in game_types() if game.module("page")]


def page_of(game: GameType) -> Page[Any]:
    module = game.module("page")
    if module is None:
        raise NotFound("NOT_FOUND", gettext_noop("This game is played through the API only."))
    page: Page[Any] = module.PAGE
    return page


def names_at(snapshot: Snapshot) -> list[str]:
    return [mention(seat.name) for seat in snapshot.table.seats]


def draw_table(snapshot: Snapshot, user_id: int | None) -> SafeString:
    """The part of the table's page that changes. It may query the database."""
    seat, match = snapshot.seat_of(user_id), snapshot.match
    if match is None:
        return _waiting_room(snapshot, user_id)
    legal = [str(action) for action in match.legal_actions(seat)]
    return _draw(
        snapshot,
        match,
        seat,
        legal,
        table=snapshot.table,
        # The same for every copy of this page, so that two clicks or two tabs make one move.
        move_id=f"page-{match.seq}",
        paused=is_paused(match),
        is_seated=snapshot.table.seat_held_by(user_id) is not None,
    )


def draw_replay(snapshot: Snapshot, match: Match, seat: int | None, **context: Any) -> SafeString:
    """An earlier moment of the game from `seat`'s chair, with nothing to press. Once it is over, all hands are open."""
    is_over = snapshot.match is not None and snapshot.match.is_over
    views = [match.view(other) for other in range(len(snapshot.table.seats))] if is_over else []
    return _draw(snapshot, match, seat, (), open_views=views, **context)


def _draw(snapshot: Snapshot, match: Match, seat: int | None, legal: Sequence[str], **context: Any) -> SafeString:
    names = names_at(snapshot)
    why_not = None if seat is None else partial(_why_not, match, seat)
    return frame.draw(
        snapshot.game_type.name,
        page_of(snapshot.game_type),
        Sight(match.view(seat), seat, names, match.to_act, legal, match.log_for(seat), why_not),
        [_sitter(info, match, seat, is_live="table" in context) for info in snapshot.table.seats],
        result=match.result,
        shared_screen=any(info.companion for info in snapshot.table.seats),
        stopped=match.stopped and why_stopped(match.stopped, names),
        **context,
    )


def _why_not(match: Match, seat: int, action: str) -> str:
    rules = match.setup.rules
    try:
        rules.check(match.state, seat, rules.parse(action))
    except Refusal as refusal:
        return refusal.translated(_)
    return ""


def _sitter(seat: SeatInfo, match: Match, viewer: int | None, *, is_live: bool) -> frame.Sitter:
    if seat.position in match.gone:
        return frame.Sitter(seat.name, is_bot=True, note=_("left"))
    if seat.level:
        return frame.Sitter(seat.name, is_bot=True)
    if not is_live or match.is_over:
        return frame.Sitter(seat.name, username=seat.username)
    runs_out = deadline(match, seat.position)
    return frame.Sitter(
        seat.name,
        username=seat.username,
        note=_("away") if seat.away_since and seat.position != viewer else "",
        seconds_left=max(1, math.ceil((runs_out - timezone.now()).total_seconds())) if runs_out else None,
    )


def _waiting_room(snapshot: Snapshot, user_id: int | None) -> SafeString:
    table, game = snapshot.table, snapshot.game_type
    is_host = user_id == table.host_id
    context = {
        "table": table,
        "game": game,
        "cancelled": snapshot.cancelled,
        "own": table.seat_held_by(user_id),
        "is_host": is_host,
        "is_stranger": user_id is None,
        "seats": [(seat, wording.LEVELS.get(seat.level, _("Remote")) if seat.level else "") for seat in table.seats],
        "free": range(table.capacity - len(table.seats)),
        "missing": max(0, game.seat_counts[0] - len(table.seats)),
        "levels": wording.levels(game) if is_host else (),
        "terms": wording.terms(game, table),
    }
    return render_to_string("lobby/waiting.html", context)
