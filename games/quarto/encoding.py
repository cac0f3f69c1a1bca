"""Quarto for a learner: every action by number, and a view as numbers."""

from games.engine.features import Features, among, one_hot
from games.quarto.actions import CallQuarto, Place, Select
from games.quarto.state import Phase
from games.quarto.view import View

_SIXTEEN = range(16)

ACTIONS = tuple(map(str, (*map(Select, _SIXTEEN), *map(Place, _SIXTEEN), CallQuarto())))


def features(view: View, seat: int) -> Features:
    return [
        *(number for piece in (*view.board, view.in_hand) for number in _traits(piece)),
        *among(view.available, _SIXTEEN),
        *one_hot(view.last_placed, _SIXTEEN),
        *one_hot(view.phase, Phase),
        view.turn == seat,
    ]


def _traits(piece: int | None) -> Features:
    """Each trait as one of two, so that an empty square is all zeros."""
    return [piece is not None and piece >> trait & 1 == side for trait in range(4) for side in (0, 1)]
