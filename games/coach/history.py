"""A finished game from its first moment to its last. Only then may its hidden cards be shown."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any
from uuid import UUID

from django.utils.translation import gettext_noop as _

from core.refusals import Conflict
from games.engine.judging import Step
from games.engine.match import Kind, Match
from games.engine.plain import plain
from games.runtime import log
from games.runtime.snapshots import Snapshot
from lobby.feed import SeatInfo
from lobby.finding import sealed_for_the_round

#: A moment at which a seat had a choice, and what it chose.
Decision = tuple[Match, str]


def history(snapshot: Snapshot) -> Sequence[Step]:
    if snapshot.match is None:
        raise log.not_started()
    if not snapshot.match.is_over:
        raise Conflict("WRONG_GAME_PHASE", _("This game is not over yet."))
    if snapshot.table.replay_is_sealed:
        raise sealed_for_the_round()
    return _steps(snapshot.table.id, snapshot.table.uuid)


@lru_cache(maxsize=16)
def _steps(table_id: int, uuid: UUID) -> Sequence[Step]:
    """Stepping through a replay asks again and again. The UUID is in the key because a database can be replaced."""
    return tuple(log.steps_after(table_id, None))


def decisions(steps: Sequence[Step], seat: int) -> list[Decision]:
    """The seat's own moves: not the forced ones, nor calls out of turn, nor those that a bot made in its place."""
    return [
        (before.match, step.entry.action)
        for before, step in pairwise(steps)
        if step.entry.kind is Kind.PLAY
        and step.entry.seat == seat
        and seat in before.match.people
        and len(before.match.legal_actions(seat)) - len(before.match.optional_actions(seat)) > 1
        and not before.match.is_optional(seat, step.entry.action)
    ]


def record(snapshot: Snapshot) -> dict[str, Any]:
    """All that is needed to play the game again through its rules."""
    table, steps = snapshot.table, history(snapshot)
    return {
        "game": table.game,
        "code": table.code,
        "options": table.options,
        "seats": [_seat(seat, steps) for seat in table.seats],
        "result": plain(steps[-1].match.result),
        "moves": [
            {
                "seq": entry.seq,
                "at": entry.at,
                "kind": entry.kind,
                "seat": entry.seat,
                "action": entry.action,
                "shuffles": entry.draws,
            }
            for entry in (step.entry for step in steps)
        ],
    }


def _seat(seat: SeatInfo, steps: Sequence[Step]) -> dict[str, Any]:
    """A latecomer's also names the bot that played it `before`, `until` the entry at which they sat down."""
    body: dict[str, Any] = {"seat": seat.position, "name": seat.name, "bot": seat.level or None}
    for step in steps if seat.name_before else ():
        if step.entry.kind is Kind.SIT and step.entry.seat == seat.position:
            level = steps[0].match.setup.levels[seat.position]
            body["before"] = {"name": seat.name_before, "bot": level, "until": step.entry.seq}
    return body
