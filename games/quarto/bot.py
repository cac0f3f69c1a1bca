"""Quarto's bots, by level."""

from collections.abc import Mapping, Sequence
from random import Random

from games.engine.bots import Bot, Search, random_bot
from games.quarto.actions import Action, CallQuarto, Place, Select
from games.quarto.board import Board, free_positions, winning_positions, with_piece
from games.quarto.view import View

#: How often the easy bot looks at the board before it hands a piece over.
EASY_CARE = 0.6


def easy(view: View, legal: Sequence[Action], rng: Random) -> Action:
    """Takes a win that it is given, but now and then gives one away."""
    careful = _careful_moves(view) if rng.random() < EASY_CARE else []
    return rng.choice(_wins(view, legal) or careful or legal)


def normal(view: View, legal: Sequence[Action], rng: Random) -> Action:
    """Takes a win, and gives none away while it has the choice. It looks no further than its own turn."""
    return rng.choice(_wins(view, legal) or _careful_moves(view) or legal)


def _wins(view: View, legal: Sequence[Action]) -> Sequence[Action]:
    if CallQuarto() in legal:
        return [CallQuarto()]
    if view.in_hand is None:
        return []
    return [Place(position) for position in winning_positions(view.board, view.in_hand, view.lines)]


def _careful_moves(view: View) -> Sequence[Action]:
    """The selections of a safe piece, or the placements that leave one to select."""
    if view.in_hand is None:
        return [Select(piece) for piece in view.available if _is_safe(view, view.board, piece)]
    return [
        Place(position)
        for position in free_positions(view.board)
        if _any_is_safe(view, with_piece(view.board, position, view.in_hand))
    ]


def _is_safe(view: View, board: Board, piece: int) -> bool:
    return not winning_positions(board, piece, view.lines)


def _any_is_safe(view: View, board: Board) -> bool:
    return any(_is_safe(view, board, piece) for piece in view.available)


BOTS: Mapping[str, Bot] = {
    "random": random_bot,
    "easy": easy,
    "normal": normal,
    "hard": Search("games.quarto.search"),
}
