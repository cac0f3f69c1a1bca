"""From a snapshot to what one viewer sees of it: the waiting room, or the game's board."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

from django.conf import settings
from django.utils import timezone
from django.utils.safestring import SafeString

from core.languages import gettext as _
from core.languages import once_a_language, one_language
from core.refusals import NotFound, Refusal, gettext_noop
from games.engine.clock import deadline, is_paused
from games.engine.events import Event
from games.engine.match import Match
from games.pages import frame, wording
from games.pages.evening import around_the_game, is_forced
from games.pages.narration import mention, why_stopped
from games.pages.page import Page, Sight
from games.pages.waiting import draw_waiting_room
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


def names_at(snapshot: Snapshot, match: Match | None = None) -> list[str]:
    """As they are now, or as they were at an earlier moment of the game."""
    return [mention(_name(seat, match)) for seat in snapshot.table.seats]


def hold_for(match: Match | None, events: Sequence[Event]) -> float:
    """For how many seconds a page keeps in sight the drawing that these events led to."""
    return settings.BOT_PACE * match.setup.pace if match and any(event.lingers for event in events) else 0


@one_language()
def draw_table(snapshot: Snapshot, user_id: int | None) -> SafeString:
    """The part of the table's page that changes. It may query the database."""
    seat, match = snapshot.seat_of(user_id), snapshot.match
    if match is None:
        return draw_waiting_room(snapshot, user_id)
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
        is_forced=is_forced(match, seat, len(legal)),
        **around_the_game(snapshot, match, user_id),
    )


def draw_replay(snapshot: Snapshot, match: Match, seat: int | None, **context: Any) -> SafeString:
    """An earlier moment of the game from `seat`'s chair, with nothing to press. Once it is over, all hands are open."""
    is_over = snapshot.match is not None and snapshot.match.is_over
    views = [match.view(other) for other in range(len(snapshot.table.seats))] if is_over else []
    return _draw(snapshot, match, seat, (), open_views=views, **context)


def draw_puzzle(snapshot: Snapshot, match: Match, seat: int) -> SafeString:
    """An earlier moment as `seat` saw it then, with its moves to press."""
    return _draw(snapshot, match, seat, [str(action) for action in match.legal_actions(seat)], is_puzzle=True)


def _draw(snapshot: Snapshot, match: Match, seat: int | None, legal: Sequence[str], **context: Any) -> SafeString:
    names, seats = names_at(snapshot, match), snapshot.table.seats
    why_not = None if seat is None else partial(_why_not, match, seat)
    return frame.draw(
        snapshot.game_type.name,
        page_of(snapshot.game_type),
        Sight(match.view(seat), seat, names, match.to_act, legal, match.log_for(seat), why_not),
        [_sitter(info, match, seat, is_live="table" in context) for info in snapshot.table.seats],
        result=match.result,
        shared_screen=any(info.companion for info in snapshot.table.seats),
        stopped=match.stopped and why_stopped(match.stopped, names),
        replaced={late: mention(seats[late].name_before or seats[late].label) for late in match.late},
        undos=match.undos,
        is_rated=match.setup.rated,
        is_seeded=match.setup.seed is not None,
        has_begun=all(match.own_moves),
        **context,
    )


def _why_not(match: Match, seat: int, action: str) -> str:
    rules = match.setup.rules
    try:
        rules.check(match.state, seat, rules.parse(action))
    except Refusal as refusal:
        return refusal.translated(_)
    return ""


def _name(seat: SeatInfo, match: Match | None) -> str:
    """Until a latecomer sits down, as in a replay, the seat is the bot's."""
    return seat.name_before if seat.name_before and match and match.setup.levels[seat.position] else seat.label


def _sitter(seat: SeatInfo, match: Match, viewer: int | None, *, is_live: bool) -> frame.Sitter:
    if level := match.setup.levels[seat.position]:
        return frame.Sitter(_name(seat, match), is_bot=True, note=_level_note(level))
    points = None if match.is_solo else frame.Points(seat.rating, seat.provisional, seat.rating_change)
    person = partial(frame.Sitter, seat.label, is_bot=seat.bot_account, user=str(seat.user_uuid), rated=points)
    if seat.position in match.gone:
        return person(is_bot=True, note=_("left"))
    if seat.position in match.stood_in:
        return person(is_bot=True, note=_("bot plays"), username=seat.username)
    if not is_live or match.is_over:
        return person(username=seat.username)
    runs_out = deadline(match, seat.position)
    return person(
        username=seat.username,
        note=_("away") if seat.away_since and seat.position != viewer else "",
        seconds_left=max(1, math.ceil((runs_out - timezone.now()).total_seconds())) if runs_out else None,
    )


@once_a_language
def _level_note(level: str) -> str:
    return str(wording.LEVELS.get(level, ""))
