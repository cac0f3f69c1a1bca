"""Games of random moves as snapshots, with no database. The user at seat 0 has the id 1, and so on."""

from datetime import UTC, datetime
from random import Random
from uuid import UUID

from games.engine.judging import Proposal, judge, open_log
from games.engine.match import Kind, Setup
from games.registry import game_type
from games.runtime.snapshots import Snapshot
from lobby.feed import SeatInfo, TableInfo

NOW = datetime(2026, 1, 1, tzinfo=UTC)
NAMES = ["Ana", "<b>Rui</b> & 'co'", "مريم", "Zoë", *(f"Player {number}" for number in range(5, 11))]


def _seat(position):
    key, user_id = UUID(int=position), position + 1
    return SeatInfo(
        position, key, user_id, key, f"u{user_id}", NAMES[position], "", "member", "", False, True, NOW, None
    )


def snapshots_of(game, seats, options, seed, most):
    sitting = tuple(map(_seat, range(seats)))
    table = TableInfo(1, "ABCDEF", UUID(int=1), game, "", 1, seats, options, 0, "public", False, 1, "", NOW, sitting)
    match, rng = open_log(Setup(game_type(game).rules, options, ("",) * seats, NOW, seed=seed)).match, Random(seed)
    yield Snapshot(table, (), match)
    while match.to_act and match.seq < most:
        seat = rng.choice(match.to_act)
        match = judge(match, Proposal(Kind.PLAY, seat, str(rng.choice(match.legal_actions(seat)))), NOW).match
        yield Snapshot(table, (), match)
