"""How the seats of a game that has ended stand in the players' records."""

from collections.abc import Sequence

from accounts.records import Standing
from games.engine.match import Match, Reason
from games.engine.plain import plain
from games.engine.rules import ranks_by

#: Whoever has this many of their moves made by a bot, at a table with a clock, has stalled.
_MOVES_TO_STALL = 5


def standings(match: Match, users: Sequence[int]) -> list[Standing]:
    """Leaving is a loss, whatever the bot made of the seat, and the first to go comes last."""
    result, left = match.result or match.setup.rules.result(match.state), leavers(match)
    shame = {seat: len(left) - order for order, seat in enumerate(left)}
    ranks = ranks_by([(shame.get(seat, 0), rank) for seat, rank in enumerate(result.ranks)])
    winners = result.winners if match.result else ()
    if match.result and match.setup.rated and left:  # a stand-in takes no win from those who stayed
        winners = tuple(seat for seat, rank in enumerate(ranks) if rank == 1)
    has_begun = all(moves or level for moves, level in zip(match.own_moves, match.setup.levels, strict=True))
    details = plain(result.details)
    is_cut_short = match.stopped is not None and match.stopped.reason is not Reason.LIMIT
    return [
        Standing(
            user_id=user_id,
            seat=seat,
            rank=max(2, ranks[seat]) if seat in left else ranks[seat],
            won=seat in winners and seat not in left,
            score=result.scores[seat],
            details=details,
            left=seat in left,
            # Or a friend could end the game while you lead, at the cost of those who were still playing.
            excused=not has_begun or (is_cut_short and seat not in (*left, *winners)),
            carried=seat not in left and _was_carried(match, seat),
        )
        for seat, user_id in enumerate(users)
    ]


def _was_carried(match: Match, seat: int) -> bool:
    """A rated game always counts, or stepping away would be a way out of a loss."""
    return seat in match.people and not match.setup.rated and match.bot_moves[seat] > match.own_moves[seat]


def leavers(match: Match) -> tuple[int, ...]:
    """Those who lose an ended game for not playing it out. Only in a rated game does a stand-in count as that."""
    seats, stop = list(match.gone), match.stopped
    if match.setup.rated and not (stop and stop.reason is Reason.STAFF):
        seats += filter(match.has_walked_away, match.people)
        if stop and stop.reason is Reason.EXPIRED:
            seats += match.setup.rules.to_act(match.state)
    if stop and stop.seat is not None:
        seats.append(stop.seat)
    return tuple(dict.fromkeys(seats))


def walkouts(match: Match) -> list[int]:
    """The people who left others waiting in a game that has ended. Those who abandoned were noted when they did."""
    if match.is_solo or (match.stopped and not match.stopped.leaves_a_result):
        return []
    left, timed = leavers(match), bool(match.setup.turn_seconds)
    return [
        seat
        for seat in match.people
        if seat in left
        or match.has_walked_away(seat)
        or (timed and seat not in match.late and match.bot_moves[seat] >= _MOVES_TO_STALL)
    ]
