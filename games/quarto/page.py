"""Quarto on the table: the board, the pieces that are left, and its events in words."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from core.languages import gettext as _
from games.engine.events import Event
from games.pages.board import Board, LogLine, Move, Place
from games.pages.page import Page, Sight
from games.quarto import actions, events
from games.quarto.board import BLOCKS, PIECES, ROWS, Trait, shared_traits
from games.quarto.names import COLUMN_NAMES, piece_name, square_name, trait_words
from games.quarto.state import Phase
from games.quarto.view import View

#: Like pieces stand together in the tray, each always in the same slot.
_TRAY = sorted(PIECES, key=lambda piece: (piece & Trait.DARK, piece & Trait.TALL, piece & Trait.SQUARE))
_PLACES = {position: str(actions.Place(position)) for row in ROWS for position in row}
_SELECTIONS = {piece: str(actions.Select(piece)) for piece in PIECES}


@dataclass(frozen=True, slots=True)
class Slot:
    """A square of the board or a place in the tray: what stands there, and the move that pressing it makes."""

    number: int
    piece: int | None
    move: Move


class QuartoPage(Page[View]):
    stylesheets = ("quarto/pieces.css", "quarto/table.css")

    def board(self, sight: Sight[View]) -> Board:
        view, legal = sight.view, frozenset(sight.legal)
        is_selecting = view.phase is Phase.SELECTING
        return Board(
            places=[Place() for _name in sight.names],
            prompt=_prompt(sight),
            guidance=_guidance(view) if sight.is_my_turn else "",
            outcome=_outcome(view),
            extra={
                "columns": COLUMN_NAMES,
                "rows": [[_square(at, view.board[at], legal) for at in row] for row in ROWS],
                "tray": [_spare(piece, piece in view.available, legal) for piece in _TRAY],
                "to_place": view.in_hand if sight.is_my_turn else None,
                # Said once for the board or the tray, and not on each of its sixteen buttons.
                "why_no_square": sight.move(actions.Place(0)).why_not if is_selecting else "",
                "why_no_piece": "" if is_selecting else sight.move(actions.Select(0)).why_not,
            },
        )

    def line(self, event: Event, names: Sequence[str]) -> LogLine | None:
        match event:
            case events.PieceSelected(seat, piece):
                return LogLine(
                    _("%(name)s hands over the %(piece)s.") % {"name": names[seat], "piece": piece_name(piece)}
                )
            case events.PiecePlaced(seat, _piece, position):
                text = _("%(name)s places it on %(square)s.")
                return LogLine(text % {"name": names[seat], "square": square_name(position)})
            case events.GameWon(seat, (first, *_between, last) as line):
                text = _("Quarto! %(name)s wins with the line from %(first)s to %(last)s.")
                if line in BLOCKS:
                    text = _("Quarto! %(name)s wins with the block from %(first)s to %(last)s.")
                ends = {"first": square_name(first), "last": square_name(last)}
                return LogLine(text % {"name": names[seat], **ends}, notable=True)
            case events.GameDrawn():
                return LogLine(_("The board is full, and no line shares a trait."), notable=True)
        return None

    def describe(self, action: str) -> str:
        match actions.parse(action):
            case actions.Select(piece):
                return _("Hand over the %(piece)s") % {"piece": piece_name(piece)}
            case actions.Place(position):
                return _("Place the piece on %(square)s") % {"square": square_name(position)}
            case actions.CallQuarto():
                return _("Call Quarto")


def _square(position: int, piece: int | None, legal: frozenset[str]) -> Slot:
    return _slot(position, piece, _PLACES[position], _PLACES[position] in legal)


def _spare(piece: int, is_left: bool, legal: frozenset[str]) -> Slot:
    return _slot(piece, piece if is_left else None, _SELECTIONS[piece], _SELECTIONS[piece] in legal)


@cache
def _slot(number: int, piece: int | None, action: str, is_legal: bool) -> Slot:
    return Slot(number, piece, Move(action, is_legal))


def _prompt(sight: Sight[View]) -> str:
    """On one's turn it names the opponent, so that two people at one device can tell who is meant."""
    turn, selecting = sight.view.turn, sight.view.phase is Phase.SELECTING
    if not sight.to_act:
        return ""
    if sight.is_my_turn:
        text = _("Choose a piece for %(name)s") if selecting else _("Place the piece from %(name)s")
        return text % {"name": sight.names[1 - turn]}
    text = _("%(name)s is choosing a piece") if selecting else _("%(name)s is placing the piece")
    return text % {"name": sight.names[turn]}


def _guidance(view: View) -> str:
    """It never depends on whether a line is there to call: spotting that is the game."""
    if view.phase is Phase.PLACING and view.squares:
        return _("Make a line or a two-by-two block of four alike in height, colour, shape or top.")
    if view.phase is Phase.PLACING:
        return _("Make a line of four alike in height, colour, shape or top.")
    if view.last_placed is None:
        return _("Your opponent must place the piece that you choose.")
    return _("Four alike in a line? Call Quarto before you choose.")


def _outcome(view: View) -> str:
    line = view.winning_line
    if line is None or (piece := view.board[line[0]]) is None:
        return ""
    words = trait_words(piece, among=shared_traits(view.board, line))
    return _("Every piece in the line is %(traits)s.") % {"traits": ", ".join(words)}


PAGE = QuartoPage()
