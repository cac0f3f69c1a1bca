"""The games' logs: adding to them, and reading them through a bounded cache of the live ones."""

import json
import threading
import time
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from cachetools import TTLCache
from django.db import IntegrityError, connection
from django.db.models import QuerySet
from prometheus_client import Gauge

from core.prepared import prepared
from core.refusals import Refusal
from core.refusals import gettext_noop as _
from games.engine.judging import Step
from games.engine.match import Entry, Kind, Match, Setup, replay
from games.models import Game, Move
from games.registry import game_type
from lobby.queries import seats_at

CACHED_GAMES = 5000
CACHED_FINISHED_GAMES = 200
#: A game that nobody asks for leaves the cache, so that memory follows those in play and not those walked away from.
CACHED_SECONDS = 300


class LostRace(IntegrityError):
    """Another server has made an entry with this `seq` first."""


@dataclass(slots=True)
class LiveGame:
    """The latest of a game that this process knows to be committed."""

    match: Match
    #: The (seat, move id) of every entry so far that had one.
    move_ids: set[tuple[int | None, str]] = field(default_factory=set)


_cache: TTLCache[int, LiveGame] = TTLCache(CACHED_GAMES, CACHED_SECONDS, time.time)
_finished: deque[int] = deque()
_lock = threading.Lock()


def _count() -> int:
    with _lock:  # counting drops what has expired
        return len(_cache)


Gauge("sobesobe_cached_games", "Games whose state this server holds in memory").set_function(_count)


def cached(table_id: int) -> LiveGame | None:
    """It may be behind the log. It makes no query, so the event loop may call it."""
    with _lock:
        return _known(table_id)


def _known(table_id: int) -> LiveGame | None:
    try:
        return _cache[table_id]  # at a third of the cost of `get`
    except KeyError:
        return None


def caught_up(table_id: int) -> LiveGame:
    live = cached(table_id)
    steps = steps_after(table_id, live.match if live else None)
    return remember(table_id, steps, live)


def current_match(table_id: int) -> Match:
    """Refuses with `GAME_NOT_STARTED` if there is none."""
    return caught_up(table_id).match


def steps_after(table_id: int, match: Match | None) -> Iterator[Step]:
    """The log from there on; from its start for None."""
    setup = match.setup if match else _stored_setup(table_id)
    for seq, kind, seat, action, at, draws, move_id in _entries_after(table_id, match.seq if match else 0):
        entry = Entry(seq, Kind(kind), seat, action, at, draws or (), move_id)
        match = replay(setup, match, entry)
        yield Step(entry, match)


@prepared
def _entries_after(table_id: int, seq: int) -> QuerySet[Move, Any]:
    rows = Move.objects.filter(game=table_id, seq__gt=seq).order_by("seq")
    return rows.values_list("seq", "kind", "seat", "action", "made_at", "draws", "move_id")


def remember(table_id: int, steps: Iterable[Step], live: LiveGame | None) -> LiveGame:
    """Note committed steps, which follow on from `live`, or else are the whole log."""
    move_ids, match = set(), None
    for step in steps:
        match = step.match
        if step.entry.move_id:
            move_ids.add((step.entry.seat, step.entry.move_id))
    with _lock:
        if live is None:
            assert match is not None, "a game is committed together with its first entry"
            live = LiveGame(match)
        live.move_ids |= move_ids
        if match and match.seq > live.match.seq:
            live.match = match
        known = _known(table_id)
        _cache[table_id] = known if known and known.match.seq >= live.match.seq else live  # its time starts again
        if match and match.is_over:
            _finished.append(table_id)
            if len(_finished) > CACHED_FINISHED_GAMES:
                _cache.pop(_finished.popleft(), None)
    return live


def forget_all() -> None:
    with _lock:
        _cache.clear()
        _finished.clear()


def append(entries: Sequence[tuple[int, Entry]]) -> None:
    """Insert (table id, entry) pairs. Raises `LostRace` if another server was first.

    In SQL, because `bulk_create` took a fifth of all the time that a move costs.
    """
    stamp = connection.ops.adapt_datetimefield_value
    values: list[Any] = []
    for table_id, entry in entries:
        draws = json.dumps(entry.draws) if entry.draws else None
        values += table_id, entry.seq, entry.kind.value, entry.seat, entry.action, draws, entry.move_id, stamp(entry.at)
    rows = ", ".join(["(%s, %s, %s, %s, %s, %s, %s, %s)"] * len(entries))
    insert = f"INSERT INTO games_move (game_id, seq, kind, seat, action, draws, move_id, made_at) VALUES {rows}"
    try:
        with connection.cursor() as cursor:
            cursor.execute(insert, values)
    except IntegrityError as failure:
        # PostgreSQL names the constraint, and SQLite its columns.
        if '"one_move_a_seq"' in str(failure) or "games_move.game_id, games_move.seq" in str(failure):
            raise LostRace(*failure.args) from failure
        raise


def setup_of(game: Game, levels: Iterable[str]) -> Setup:
    table = game.table
    kind = game_type(table.game)
    return Setup(
        kind.rules,
        table.options,
        tuple(levels),
        game.started_at,
        table.turn_seconds,
        game.seed,
        game.rated,
        pace=game.pace,
        impatient=table.starts_at is not None or table.organised,
        reflexes=kind.reflexes,
        deck_key=game.deck_key,
        plays_out=table.organised,
    )


def not_started() -> Refusal:
    return Refusal("GAME_NOT_STARTED", _("The game has not started yet."))


@prepared
def _game_at(table_id: int) -> QuerySet[Game]:
    return Game.objects.select_related("table").filter(pk=table_id)


def _stored_setup(table_id: int) -> Setup:
    if not (games := _game_at(table_id)):
        raise not_started()
    return setup_of(games[0], (seat.level_before or seat.level for seat in seats_at(table_id)))
