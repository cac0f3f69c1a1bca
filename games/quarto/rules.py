"""The rules of Quarto. Seat 0 selects first; selecting passes the turn, and placing keeps it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from games.engine.chance import Chance
from games.engine.events import Event
from games.engine.rules import Options, Result, Rules, each_alone, ranks_by
from games.quarto import actions, events, legality
from games.quarto.actions import Action, CallQuarto, Place, Select
from games.quarto.board import with_piece
from games.quarto.state import SEATS, State
from games.quarto.view import View, view_of

Transition = tuple[State, tuple[Event, ...]]


class Quarto:
    seat_counts = range(SEATS, SEATS + 1)
    options: Mapping[str, Sequence[str | bool]] = {"squares": (False, True), "missedLines": ("callable", "void")}
    teams = staticmethod(each_alone)
    to_act = staticmethod(legality.to_act)
    legal_actions = staticmethod(legality.legal_actions)
    parse = staticmethod(actions.parse)
    check = staticmethod(legality.check)
    view = staticmethod(view_of)

    def start(self, seats: int, options: Options, chance: Chance) -> Transition:
        return State(squares=bool(options.get("squares")), voids_missed_lines=options.get("missedLines") == "void"), ()

    def apply(self, state: State, seat: int, action: Action, chance: Chance) -> Transition:
        match action:
            case Select(piece):
                return _select(state, piece)
            case Place(position):
                return _place(state, position)
            case CallQuarto():
                return _settle(state)

    def result(self, state: State) -> Result:
        scores = tuple(int(seat == state.winner) for seat in range(SEATS))
        return Result(ranks_by([-score for score in scores]), scores)


def _select(state: State, piece: int) -> Transition:
    left = tuple(other for other in state.available if other != piece)
    selected = events.PieceSelected(state.turn, piece)
    return replace(state, available=left, in_hand=piece, turn=1 - state.turn), (selected,)


def _place(state: State, position: int) -> Transition:
    piece = state.in_hand
    assert piece is not None
    placed = events.PiecePlaced(state.turn, piece, position)
    state = replace(state, board=with_piece(state.board, position, piece), in_hand=None, last_placed=position)
    if state.available:
        return state, (placed,)
    # Nothing is left to select, so the last placer need not call.
    state, ending = _settle(state)
    return state, (placed, *ending)


def _settle(state: State) -> Transition:
    line = state.callable_line
    if line is None:
        return state, (events.GameDrawn(),)
    return replace(state, winning_line=line), (events.GameWon(state.turn, line),)


RULES: Rules[State, Action, View] = Quarto()
