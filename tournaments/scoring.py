"""Points from comparing: one for everybody whom you beat, and a half for each tie."""

from collections.abc import Sequence

from games.engine.series import DealScores


def _against(own: float, everyone: Sequence[float]) -> float:
    """`everyone` has `own` among them."""
    return sum(own > other for other in everyone) + (everyone.count(own) - 1) / 2


def by_place(ranks: Sequence[int]) -> list[float]:
    """For each seat of one table."""
    places = [-rank for rank in ranks]
    return [_against(place, places) for place in places]


def matchpoints(tables: Sequence[Sequence[DealScores]]) -> list[list[list[float]]]:
    """By table, deal and seat: against those who had that seat's cards at the other tables that finished the deal."""
    return [
        [
            [
                _against(own, [other[deal][seat] for other in tables if len(other) > deal])
                for seat, own in enumerate(scores)
            ]
            for deal, scores in enumerate(table)
        ]
        for table in tables
    ]
