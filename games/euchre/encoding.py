"""Euchre for a learner: every action by number, and a view as numbers."""

from itertools import combinations

from games.engine.cards import Rank, Suit
from games.engine.features import Features, among, cards_played, one_hot, seats_from, share
from games.euchre import actions
from games.euchre.deck import DECK
from games.euchre.house import FARMED
from games.euchre.state import HAND_SIZE, SEATS, Phase
from games.euchre.view import View

_MOST_POINTS = 20
_MOST_DEALS = 20
_LOW = [card for card in DECK if card.rank in (Rank.NINE, Rank.TEN)]

ACTIONS = tuple(map(str, (*actions.ACTIONS, *map(actions.Farm.of, combinations(_LOW, FARMED)))))


def features(view: View, seat: int) -> Features:
    deal, contract, order = view.deal, view.deal.contract, seats_from(seat, SEATS)
    passes = [bid.seat for bid in deal.bids if bid.suit is None]
    return [
        *among(view.hand, DECK),
        *among((view.discard, *view.farmed), DECK),
        *one_hot(deal.turned, DECK),
        *cards_played(deal.trick, deal.tricks, order, DECK),
        *one_hot(deal.phase, Phase),
        *one_hot(deal.dealer, order),
        *one_hot(deal.farmer, order),
        *one_hot(contract and contract.trump, Suit),
        *one_hot(contract and contract.maker, order),
        *one_hot(contract and contract.lone_defender, order),
        bool(contract and contract.alone),
        *(share(passes.count(other), 2) for other in order),
        *(share(sum(trick.winner == other for trick in deal.tricks), HAND_SIZE) for other in order),
        *(share(view.scores[other % 2], _MOST_POINTS) for other in order[:2]),
        share(len(view.sheet), _MOST_DEALS),
    ]
