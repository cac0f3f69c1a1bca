"""Giretra for a learner: every action by number, and a view as numbers."""

from games.engine.features import Features, among, cards_played, one_hot, seats_from, share
from games.giretra import actions
from games.giretra.deck import DECK
from games.giretra.modes import Mode
from games.giretra.negotiation import Multiplier
from games.giretra.state import SEATS, Phase
from games.giretra.view import View

#: Of an all-trumps deal.
_MOST_CARD_POINTS = 258
_MOST_MATCH_POINTS = 500

ACTIONS = tuple(map(str, actions.ACTIONS))


def features(view: View, seat: int) -> Features:
    deal, contract, order = view.deal, view.deal.contract, seats_from(seat, SEATS)
    sides = [other % 2 for other in order[:2]]
    bids = [{call.bid for call in deal.calls if call.seat == other} for other in order]
    return [
        *among(view.hand, DECK),
        *cards_played(deal.trick, deal.tricks, order, DECK),
        *(number for made in bids for number in among(made, actions.BIDS)),
        *one_hot(view.phase, Phase),
        *one_hot(deal.dealer, order),
        *one_hot(contract and contract.mode, Mode),
        *one_hot(contract and contract.multiplier, Multiplier),
        *one_hot(contract and contract.team, sides),
        *(share(view.card_points[side], _MOST_CARD_POINTS) for side in sides),
        *(share(view.sheet.totals[side], _MOST_MATCH_POINTS) for side in sides),
        share(view.sheet.target, _MOST_MATCH_POINTS),
    ]
