"""Whose turn it is, and what they may do with it."""

from collections.abc import Sequence

from core.refusals import Refusal
from core.refusals import gettext_noop as _
from games.quarto.actions import Action, CallQuarto, Place, Select
from games.quarto.board import POSITIONS, free_positions, lines_in_play, quarto_on
from games.quarto.state import Phase, State


def to_act(state: State) -> tuple[int, ...]:
    return () if state.is_over else (state.turn,)


def legal_actions(state: State, seat: int) -> Sequence[Action]:
    if seat not in to_act(state):
        return ()
    call = (CallQuarto(),) if state.callable_line else ()
    if state.phase is Phase.SELECTING:
        return (*call, *map(Select, state.available))
    return (*call, *map(Place, free_positions(state.board)))


def check(state: State, seat: int, action: Action) -> None:
    if state.is_over:
        raise Refusal("GAME_ENDED", _("The game is over."))
    if seat != state.turn:
        raise Refusal("NOT_YOUR_TURN", _("It is not your turn."))
    match action:
        case Select(piece):
            _check_selection(state, piece)
        case Place(position):
            _check_placement(state, position)
        case CallQuarto() if not state.callable_line:
            if quarto_on(state.board, lines_in_play(state.squares)):
                raise Refusal("NO_QUARTO", _("That line was missed, and no longer counts."))
            raise Refusal("NO_QUARTO", _("No line of four pieces shares a trait."))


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
