"""How the seats of a game that has ended stand in the players' records."""

from collections.abc import Sequence

from accounts.records import Standing
from games.engine.match import Match
from games.engine.plain import plain
from games.engine.rules import ranks_by


def standings(match: Match, users: Sequence[int]) -> list[Standing]:
    """Abandoning is a loss, whatever the bot made of the seat, and the first to go comes last."""
    result = match.result or match.setup.rules.result(match.state)
    winners = result.winners if match.result else ()
    shame = {seat: len(match.gone) - order for order, seat in enumerate(match.gone)}
    ranks = ranks_by([(shame.get(seat, 0), rank) for seat, rank in enumerate(result.ranks)])
    details = plain(result.details)
    return [
        Standing(
            user_id=user_id,
            seat=seat,
            rank=max(2, ranks[seat]) if seat in shame else ranks[seat],
            won=seat in winners and seat not in shame,
            score=result.scores[seat],
            details=details,
        )
        for seat, user_id in enumerate(users)
    ]
