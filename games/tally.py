"""Who has won which of an evening's games."""

from games.runtime.snapshots import Snapshot
from games.runtime.standings import standings
from lobby.models import Access


def tally(snapshot: Snapshot) -> list[tuple[bool, ...]]:
    """For each of the table's seats, whether it won each game so far. This one counts once it is over."""
    table, match = snapshot.table, snapshot.match
    rows = [tuple(earlier in seat.wins for earlier in table.earlier) for seat in table.seats]
    if match is None or not match.is_over:
        return rows
    last = standings(match, [seat.user_id for seat in table.seats])
    return [(*row, standing.won) for row, standing in zip(rows, last, strict=True)]


def next_table_for(snapshot: Snapshot, user_id: int | None) -> str:
    """The rematch's code, if any. It is a private table, so a public table's spectators are not told."""
    table = snapshot.table
    return table.rematch_code if table.access != Access.PUBLIC or table.seat_held_by(user_id) else ""
