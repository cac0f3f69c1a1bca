"""What a deal is worth."""

from games.engine.seats import team_of
from games.euchre.state import HAND_SIZE, BySide, Contract, Deal, SheetRow

TRICKS_TO_MAKE = 3


def points_for(contract: Contract, makers_tricks: int) -> BySide:
    side = team_of(contract.maker)
    if makers_tricks == HAND_SIZE:
        points = 4 if contract.alone else 2
    elif makers_tricks >= TRICKS_TO_MAKE:
        points = 1
    else:
        side, points = 1 - side, 2 if contract.lone_defender is None else 4
    return (points, 0) if side == 0 else (0, points)


def line_for(deal: Deal) -> SheetRow:
    contract, tricks = deal.contract, deal.tricks_won
    points = points_for(contract, tricks[team_of(contract.maker)]) if contract else (0, 0)
    return SheetRow(deal.dealer, contract, tricks, points)
