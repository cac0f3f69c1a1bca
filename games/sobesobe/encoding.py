"""SobeSobe for a learner: every action by number, and a view as numbers."""

from itertools import combinations

from games.engine.cards import Suit
from games.engine.features import Features, among, cards_played, one_hot, seats_from, share
from games.engine.tricks import PlayCard
from games.sobesobe.actions import Action, CallTrump, Decide, Exchange, Look
from games.sobesobe.deck import DECK, in_order
from games.sobesobe.state import HAND_SIZE, MOST_EXCHANGED, Phase
from games.sobesobe.view import View

_MOST_POINTS = 100
_MOST_A_TRICK = 4
_MOST_ROUNDS_OUT = 2
_CARDS = in_order(DECK)


def _exchange(places: tuple[int, ...]) -> str:
    return " ".join(["exchange", *(f"#{place}" for place in places)])


ACTIONS = (
    str(Look()),
    *(str(CallTrump(suit, blind)) for blind in (False, True) for suit in Suit),
    *(str(Decide(plays)) for plays in (True, False)),
    *(_exchange(places) for count in range(MOST_EXCHANGED + 1) for places in combinations(range(HAND_SIZE), count)),
    *(str(PlayCard(card)) for card in _CARDS),
)


def name_of(action: Action, view: View) -> str:
    """An exchange goes by places in the sorted hand: by its cards there would be more than ten thousand."""
    if isinstance(action, Exchange):
        return _exchange(tuple(map(in_order(view.hand).index, action.cards)))
    return str(action)


def features(view: View, seat: int) -> Features:
    order = seats_from(seat, len(view.seats))
    numbers = [
        *among(view.hand, _CARDS),
        *among(view.discards, _CARDS),
        *cards_played(view.trick, view.tricks, order, _CARDS),
        *one_hot(view.phase, Phase),
        *one_hot(view.trump, Suit),
        *one_hot(view.dealer, order),
        *one_hot(view.party, order),
        view.blind,
        share(view.trick_value or 0, _MOST_A_TRICK),
    ]
    for known in (view.seats[other] for other in order):
        numbers += [
            *one_hot(known.plays, (True, False)),
            *one_hot(known.exchanged, range(MOST_EXCHANGED + 1)),
            share(known.points, _MOST_POINTS),
            share(known.tricks_won, HAND_SIZE),
            share(known.rounds_out, _MOST_ROUNDS_OUT),
        ]
    return numbers
