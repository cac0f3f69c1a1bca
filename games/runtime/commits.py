"""What a commit writes: the moves and, in the same transaction, all that follows from them."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from itertools import groupby

from django.conf import settings
from django.db import transaction

from accounts.records import record_game
from accounts.walkouts import note_walkouts
from core.among import among
from core.prepared import insert
from games.engine.clock import due_turn
from games.engine.judging import Step
from games.engine.match import Kind, Match, SeatBack, SeatTaken
from games.engine.series import length_of
from games.models import Game
from games.registry import game_type
from games.runtime import log
from games.runtime.standings import leavers, standings, walkouts
from lobby.feed import table_changed
from lobby.models import Access, Seat, Status, Table
from lobby.stakes import show_changes


def status_of(match: Match) -> Status:
    if not match.is_over:
        return Status.PLAYING
    return Status.ABANDONED if match.stopped and not match.stopped.leaves_a_result else Status.FINISHED


def due_at(match: Match) -> datetime | None:
    turn = due_turn(match, settings.BOT_PACE)
    return turn.at if turn else None


def write_start(game: Game, step: Step) -> None:
    game.due_at = due_at(step.match)
    insert(game)
    log.append([(game.pk, step.entry)])


@transaction.atomic
def write(steps: Mapping[int, Sequence[Step]]) -> None:
    # In order of table, so that two servers' batches cannot wait for each other.
    tables = sorted(steps)
    log.append([(table_id, step.entry) for table_id in tables for step in steps[table_id]])
    for table_id in tables:
        match = steps[table_id][-1].match
        is_timed = match.setup.turn_seconds or match.gone or match.stood_in or any(match.setup.levels)
        if not match.is_over and (is_timed or _changes_hands(steps[table_id])):
            Game.objects.filter(pk=table_id).update(due_at=due_at(match))
    if ended := {table_id: made[-1].match for table_id, made in steps.items() if made[-1].match.is_over}:
        _finish(ended)
    for table_id in tables:  # seats after tables, the order in which everything else locks them
        for step in steps[table_id]:
            kind, seat = step.entry.kind, step.entry.seat
            if kind in (Kind.ABANDON, Kind.BACK) and seat is not None:
                Seat.objects.filter(table=table_id, position=seat).update(abandoned=kind is Kind.ABANDON)
                if kind is Kind.ABANDON and step.match.people:
                    _note_walkout(table_id, seat)


def _changes_hands(steps: Sequence[Step]) -> bool:
    """Whether a person takes over from a bot, whose turn is then due no longer."""
    return any(isinstance(event, SeatBack | SeatTaken) for step in steps for event in step.match.events[:1])


def _finish(ended: Mapping[int, Match]) -> None:
    now = max(match.at for match in ended.values())
    Game.objects.filter(pk__in=among(ended)).update(due_at=None, finished_at=now)
    for status in Status.FINISHED, Status.ABANDONED:
        if tables := [table_id for table_id, match in ended.items() if status_of(match) == status]:
            Table.objects.filter(pk__in=among(tables)).update(status=status, active_at=now)
    record_results(ended)


def record_results(ended: Mapping[int, Match]) -> None:
    """Profiles show these, so a sealed table's wait until it is opened."""
    seats = Seat.objects.filter(table__in=among(ended), table__sealed=False).order_by("table_id", "position")
    rows = seats.values_list("table", "table__game", "table__uuid", "table__code", "table__access", "user")
    for (table_id, game, uuid, code, access), seated in groupby(rows, lambda row: row[:5]):
        match, users = ended[table_id], [row[5] for row in seated]
        if not match.result and not leavers(match):
            continue
        marks = game_type(game).marks
        moved = record_game(
            game=game,
            game_id=uuid,
            table_code=code,
            rated=match.setup.rated,
            finished_at=match.at,
            teams=match.setup.rules.teams(len(users)),
            standings=standings(match, users),
            counted=match.setup.seed is None and not match.undos and not length_of(match.setup.options),
            marks={users[seat]: marks[level] for seat, level in enumerate(match.setup.levels) if level in marks},
        )
        if moved:
            show_changes(table_id, moved)
            table_changed(table_id)
        if access == Access.PUBLIC:
            note_walkouts(uuid, [users[seat] for seat in walkouts(match)])


def _note_walkout(table_id: int, seat: int) -> None:
    public = Seat.objects.filter(table=table_id, position=seat, table__access=Access.PUBLIC)
    for uuid, user_id in public.values_list("table__uuid", "user"):
        note_walkouts(uuid, [user_id])
