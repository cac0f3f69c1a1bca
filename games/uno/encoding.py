"""UNO for a learner: every action by number, and a view as numbers."""

from games.engine.features import Features, among, one_hot, seats_from, share
from games.uno import actions
from games.uno.deck import COLORS, DECK, Value
from games.uno.view import View

_MOST_CARDS = 30
_MOST_POINTS = 500
_IDS = [card.id for card in DECK]

ACTIONS = tuple(
    str(action)
    for action in actions.ACTIONS
    if not isinstance(action, actions.Play) or action.card.is_wild == (action.color is not None)
)


def features(view: View, seat: int) -> Features:
    order = seats_from(seat, len(view.hand_counts))
    numbers = [
        *among({card.id for card in view.hand}, _IDS),
        *among(set(view.discard_ids), _IDS),
        *one_hot(view.top.value, Value),
        *one_hot(view.color, COLORS),
        *one_hot(view.current, order),
        *one_hot(view.exposed, order),
        *among(view.uncalled, order),
        *one_hot(view.suspect and view.suspect.color, COLORS),
        *one_hot(seat, range(len(order))),  # a swap names a seat by its number
        view.clockwise,
        view.has_drawn,
        share(view.owed, _MOST_CARDS),
        share(view.draw_pile_count, len(DECK)),
    ]
    for other in order:
        numbers += [
            share(view.hand_counts[other], _MOST_CARDS),
            share(view.scores[other] if view.scores else 0, _MOST_POINTS),
            *among({miss.color for miss in view.misses[other]}, COLORS),
        ]
    return numbers
