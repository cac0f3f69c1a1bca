"""What the coach says of a move in Quarto."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext_lazy

from games.coach.tutor import Reason, Scene, Tutor, Words
from games.quarto.actions import Action, CallQuarto, Place, Select
from games.quarto.board import Board, winning_positions, with_piece
from games.quarto.names import square_name
from games.quarto.view import View

#: The search gives a chance this near to 100, or to 0, only to a move whose outcome it has proved.
PROVED = 10

_WORDS: Words = {
    "call": _("Four alike stand in a line: call it, and you win."),
    "completes": _("That makes four alike in a line. Then call Quarto."),
    "forced win": _("From here you can force a win, whatever your opponent does."),
    "forced loss": _("After it, your opponent can force a win."),
    "plays on": _("Your opponent can force a win from here, but still has to find it."),
    "no safe piece": _("Every piece that is left lets your opponent finish a line."),
    "hope": _("You can only hope that they miss it."),
    "safe piece": ngettext_lazy(
        "%(count)d of the pieces left would let your opponent finish a line, and this one does not.",
        "%(count)d of the pieces left would let your opponent finish a line, and this is not one of them.",
        "count",
    ),
    "all safe": _("No piece can finish a line yet."),
    "leaves safe": ngettext_lazy(
        "It leaves you %(count)d piece that is safe to hand over.",
        "It leaves you %(count)d pieces that are safe to hand over.",
        "count",
    ),
    "leaves all safe": _("After it, any piece is safe to hand over."),
    "gives a line": _("That piece lets your opponent finish a line on %(square)s."),
    "missed line": _("On %(square)s, the piece would have made four alike."),
    "missed call": _("There was a line to call."),
    "leaves none": _("After it, every piece that is left lets your opponent finish a line."),
}


class QuartoTutor(Tutor[View]):
    @property
    def words(self) -> Words:
        return _WORDS

    def reasons_for(self, view: View, action: Action, legal: Sequence[Action], chance: float) -> Iterator[Reason]:
        if isinstance(action, CallQuarto):
            yield Reason("call")
        elif isinstance(action, Place) and action.position in _wins(view):
            yield Reason("completes")
        elif CallQuarto() in legal:
            return
        elif chance > 100 - PROVED:
            yield Reason("forced win")
        else:
            yield from _for_quiet_move(view, action, is_lost=chance < PROVED)

    def reasons_against(self, view: View, action: Action, legal: Sequence[Action], chance: float) -> Iterator[Reason]:
        if CallQuarto() in legal:
            if action != CallQuarto():
                yield Reason("missed call")
        elif isinstance(action, Select) and (squares := winning_positions(view.board, action.piece, view.lines)):
            yield Reason("gives a line", square=Place(squares[0]))
        elif isinstance(action, Place) and (squares := _wins(view)):
            if action.position not in squares:
                yield Reason("missed line", square=Place(squares[0]))
        elif isinstance(action, Place) and view.available and not _safe(view, _after(view, action)):
            yield Reason("leaves none")
        elif chance < PROVED:
            yield Reason("forced loss")

    def scene(self, view: View) -> Scene:
        return Scene(template="quarto/scene.html", extra={"board": view.board, "in_hand": view.in_hand})

    def name(self, fact: Any) -> object:
        return square_name(fact.position) if isinstance(fact, Place) else fact


def _for_quiet_move(view: View, action: Place | Select, *, is_lost: bool) -> Iterator[Reason]:
    safe = _safe(view, view.board if isinstance(action, Select) else _after(view, action))
    if not view.available or (safe and isinstance(action, Select) and action.piece not in safe):
        return
    if not safe:
        yield Reason("no safe piece" if isinstance(action, Select) else "leaves none")
        yield Reason("hope")
        return
    if is_lost:
        yield Reason("plays on")
    unsafe = len(view.available) - len(safe)
    if isinstance(action, Select):
        yield Reason("safe piece", count=unsafe) if unsafe else Reason("all safe")
    else:
        yield Reason("leaves safe", count=len(safe)) if unsafe else Reason("leaves all safe")


def _wins(view: View) -> tuple[int, ...]:
    return () if view.in_hand is None else winning_positions(view.board, view.in_hand, view.lines)


def _after(view: View, place: Place) -> Board:
    assert view.in_hand is not None
    return with_piece(view.board, place.position, view.in_hand)


def _safe(view: View, board: Board) -> tuple[int, ...]:
    return tuple(piece for piece in view.available if not winning_positions(board, piece, view.lines))


TUTOR = QuartoTutor()
