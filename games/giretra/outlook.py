"""What the outcome of a deal does to a team's chance of winning the match."""

from dataclasses import replace
from functools import cache
from math import sqrt, tanh

import numpy as np

from games.engine.search.deck import Floats, Ints
from games.engine.search.playing import POINT
from games.giretra.deck import DECK
from games.giretra.negotiation import Contract
from games.giretra.scoring import FIRST_TARGET, DealScore, Sheet, score_deal
from games.giretra.tricks import LAST_TRICK_POINTS, TRICKS_IN_A_DEAL

#: How much a lead is worth, against the square root of the match points that are still to be played for.
LEAD_WEIGHT = 0.13


def chance(sheet: Sheet, team: int) -> float:
    """The team's chance in percent before a deal."""
    return _chance(_standardised(sheet), team)


def payoffs(sheet: Sheet, contract: Contract, team: int) -> Floats:
    """The team's chance in percent after each haul that it could end the deal with."""
    before, (deals, by_haul) = _standardised(sheet), _outcomes(contract, team)
    return np.array([_chance(before.after(deal), team) for deal in deals])[by_haul]


def _standardised(sheet: Sheet) -> Sheet:
    """Only the distance to the target matters. Another engine's sheet may hold any numbers at all."""
    if sheet.series:  # each deal counts by itself, so it is played as the first of a match
        return Sheet()
    first, second = (FIRST_TARGET - min(max(sheet.target - total, 1), FIRST_TARGET) for total in sheet.totals)
    return Sheet(totals=(first, second))


@cache
def _outcomes(contract: Contract, team: int) -> tuple[list[DealScore], Ints]:
    """The few ways in which a contract can be scored, and which of them each haul leads to."""
    in_all = contract.mode.points(DECK) + LAST_TRICK_POINTS

    def scored(points: int, sweeper: int | None = None) -> DealScore:
        card_points = (in_all - points, points) if team else (points, in_all - points)
        return replace(score_deal(contract, card_points, sweeper), card_points=(0, 0))

    by_points = [scored(points) for points in range(in_all + 1)]
    deals = [scored(0, sweeper=1 - team), *dict.fromkeys(by_points), scored(in_all, sweeper=team)]
    by_haul = np.repeat([deals.index(deal) for deal in by_points], POINT)[: POINT * in_all + TRICKS_IN_A_DEAL + 1]
    by_haul[0], by_haul[-1] = 0, len(deals) - 1
    return deals, by_haul


def _chance(sheet: Sheet, team: int) -> float:
    if sheet.winner is not None:
        return 100.0 * (sheet.winner == team)
    lead, to_play = sheet.totals[team] - sheet.totals[1 - team], 2 * sheet.target - sum(sheet.totals)
    return 50 + 47 * tanh(LEAD_WEIGHT * lead / sqrt(max(to_play, 0) + 20))
