"""The rules of Quarto. Seat 0 selects first; selecting passes the turn, and placing keeps it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from games.engine.chance import Chance
from games.engine.events import Event
from games.engine.rules import Options, Result, Rules, each_alone, ranks_by
from games.quarto.actions import Action, CallQuarto, Place, Select, parse
from games.quarto.board import POSITIONS, free_positions, quarto_on, with_piece
from games.quarto.events import GameDrawn, GameWon, PiecePlaced, PieceSelected
from games.quarto.state import Phase, State
from games.quarto.view import View, view_of
from sobesobe_site.errors import Refusal
from sobesobe_site.errors import gettext_noop as _

SEATS = 2

Step = tuple[State, tuple[Event, ...]]


class QuartoRules:
    seat_counts = range(SEATS, SEATS + 1)
    options: Mapping[str, Sequence[str | bool]] = {}

    def teams(self, seats: int) -> tuple[tuple[int, ...], ...]:
        return each_alone(seats)

    def start(self, seats: int, options: Options, chance: Chance) -> Step:
        return State(), ()

    def to_act(self, state: State) -> tuple[int, ...]:
        return () if state.is_over else (state.turn,)

    def legal_actions(self, state: State, seat: int) -> Sequence[Action]:
        if seat not in self.to_act(state):
            return ()
        call = (CallQuarto(),) if quarto_on(state.board) else ()
        if state.phase is Phase.SELECTING:
            return (*call, *map(Select, state.available))
        return (*call, *map(Place, free_positions(state.board)))

    def parse(self, text: str) -> Action:
        return parse(text)

    def check(self, state: State, seat: int, action: Action) -> None:
        if state.is_over:
            raise Refusal("GAME_ENDED", _("The game is over."))
        if seat != state.turn:
            raise Refusal("NOT_YOUR_TURN", _("It is not your turn."))
        match action:
            case Select(piece):
                _check_selection(state, piece)
            case Place(position):
                _check_placement(state, position)
            case CallQuarto() if not quarto_on(state.board):
                raise Refusal("NO_QUARTO", _("No line of four pieces shares a trait."))

    def apply(self, state: State, seat: int, action: Action, chance: Chance) -> Step:
        match action:
            case Select(piece):
                return _select(state, piece)
            case Place(position):
                return _place(state, position)
            case CallQuarto():
                return _settle(state)

    def view(self, state: State, seat: int | None) -> View:
        return view_of(state)

    def result(self, state: State) -> Result:
        scores = tuple(int(seat == state.winner) for seat in range(SEATS))
        return Result(ranks_by([-score for score in scores]), scores)


def _check_selection(state: State, piece: int) -> None:
    if state.phase is not Phase.SELECTING:
        raise Refusal("WRONG_PHASE", _("Place the piece that you were given first."))
    if piece not in state.available:
        raise Refusal("INVALID_PIECE", _("Choose one of the pieces that are left."))


def _check_placement(state: State, position: int) -> None:
    if state.phase is not Phase.PLACING:
        raise Refusal("WRONG_PHASE", _("You have no piece to place: choose one for your opponent."))
    if position not in POSITIONS or state.board[position] is not None:
        raise Refusal("INVALID_POSITION", _("Choose an empty square of the board."))


def _select(state: State, piece: int) -> Step:
    left = tuple(other for other in state.available if other != piece)
    return replace(state, available=left, in_hand=piece, turn=1 - state.turn), (PieceSelected(state.turn, piece),)


def _place(state: State, position: int) -> Step:
    piece = state.in_hand
    assert piece is not None
    placed = PiecePlaced(state.turn, piece, position)
    state = replace(state, board=with_piece(state.board, position, piece), in_hand=None, last_placed=position)
    if state.available:
        return state, (placed,)
    # Nothing is left to select, so the last placer need not call.
    state, ending = _settle(state)
    return state, (placed, *ending)


def _settle(state: State) -> Step:
    line = quarto_on(state.board)
    if line is None:
        return state, (GameDrawn(),)
    return replace(state, winning_line=line), (GameWon(state.turn, line),)


RULES: Rules[State, Action, View] = QuartoRules()
