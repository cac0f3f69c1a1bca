"""What a player or a spectator sees. Quarto hides nothing, so it is the same for all."""

from dataclasses import dataclass

from games.quarto.board import Board, Line, lines_in_play
from games.quarto.state import Phase, State


@dataclass(frozen=True, slots=True)
class View:
    board: Board
    available: tuple[int, ...]
    in_hand: int | None
    turn: int
    phase: Phase
    last_placed: int | None
    winner: int | None
    winning_line: Line | None
    squares: bool = False
    voids_missed_lines: bool = False

    @property
    def lines(self) -> tuple[Line, ...]:
        return lines_in_play(self.squares)


def view_of(state: State, seat: int | None) -> View:
    return View(
        board=state.board,
        available=state.available,
        in_hand=state.in_hand,
        turn=state.turn,
        phase=state.phase,
        last_placed=state.last_placed,
        winner=state.winner,
        winning_line=state.winning_line,
        squares=state.squares,
        voids_missed_lines=state.voids_missed_lines,
    )
