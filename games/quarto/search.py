"""The `hard` level: each move's chance to win, in percent, where a draw counts as 50.

A forced win is worth 100 and a forced loss 0, a little nearer to 50 for each piece that it takes. The search deepens
until it has settled every move, which it always does once seven pieces are placed; before that it stops when its budget
is spent. From five pieces it still proves its own choice: that it wins if any move does, and loses only if all do.
Moves that force nothing are told apart by how often a careful but short-sighted reply to them loses.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

import numpy as np

from games.quarto import solver
from games.quarto.actions import Action, CallQuarto, Place, Select
from games.quarto.board import ALL_TRAITS, PIECES, POSITIONS, Board, winning_positions
from games.quarto.view import View

#: Numbers of empty squares. Earlier than these, a proof or a sample finds too little to be worth its cost.
PROVED_FROM = 13
SAMPLED_FROM = 11
EXACT_FROM = 9
#: From here on, the move that comes out best is never a mistake.
SOUND_FROM = 11
#: Budgets, in positions searched.
PROOF_BUDGET = 60_000
SAMPLE_BUDGET = 150_000
#: For finding the losers among the moves that are not chosen, which only the coach cares about.
SIFTING_BUDGET = 400_000
UNLIMITED = 1 << 62
MAX_SAMPLES = 24
#: The share of sampled wins that is counted on: a real opponent sees further than the sampled one.
TRUST = 0.4
COST_OF_A_PIECE = 0.01


class Position(NamedTuple):
    """The solver's picture of a game in which a piece must be given."""

    ones: int
    zeros: int
    counts: int
    free: int
    left: int
    blocks: solver.Blocks = solver.NO_BLOCKS

    @classmethod
    def of(cls, board: Board, squares: bool = False) -> "Position":
        every_trait = solver.EACH_LINE * ALL_TRAITS
        blocks = solver.EMPTY_BLOCKS if squares else solver.NO_BLOCKS
        position = cls(every_trait, every_trait, 0, (1 << len(POSITIONS)) - 1, (1 << len(PIECES)) - 1, blocks)
        for square, piece in enumerate(board):
            if piece is not None:
                position = position.after(piece, square)
        return position

    @property
    def empty(self) -> int:
        return self.free.bit_count()

    @property
    def safe(self) -> int:
        safe = self.left & ~solver.winning_pieces(self.ones, self.zeros, self.counts)
        return safe & ~solver.winning_pieces(*self.blocks) if any(self.blocks) else safe

    def after(self, piece: int, square: int) -> "Position":
        ones, zeros, counts = solver.lines_after(self.ones, self.zeros, self.counts, piece, square)
        blocks = solver.blocks_after(self.blocks, piece, square) if any(self.blocks) else self.blocks
        return Position(ones, zeros, counts, self.free ^ 1 << square, self.left ^ 1 << piece, blocks)

    def replies(self, piece: int) -> list["Position"]:
        return [self.after(piece, square) for square in _bits(self.free)]


@dataclass(frozen=True)
class Candidate:
    """Where a quiet move leads: the mover is to give a piece, or has given `piece`."""

    position: Position
    piece: int | None = None


class OutOfBudget(Exception):
    pass


class Analysis:
    """One decision's table and budget."""

    def __init__(self) -> None:
        self._table = solver.new_table()
        self._budget = np.zeros(1, np.int64)

    def forced_scores(self, candidates: dict[Action, Candidate], empty: int) -> dict[Action, int]:
        """The scores of the moves that win or lose by force, found quickest first."""
        self._budget[0] = UNLIMITED if empty <= EXACT_FROM else PROOF_BUDGET
        scores: dict[Action, int] = {}
        try:
            for score in range(empty - 1, 0, -1):
                # The players place in turn, so an ending with this score can belong to one of them only.
                for action, candidate in candidates.items():
                    if action in scores:
                        continue
                    if (empty - score) % 2 == (candidate.piece is not None):
                        if self._forces(candidate, score):
                            scores[action] = score
                    elif not self._forces(candidate, 1 - score):
                        scores[action] = -score
        except OutOfBudget:
            pass
        return scores

    def slow_wins(self, candidates: dict[Action, Candidate]) -> list[Action]:
        """All the moves that win by force, however long it takes."""
        self._budget[0] = UNLIMITED
        return [action for action, candidate in candidates.items() if self._forces(candidate, 1)]

    def slow_losses(self, candidates: dict[Action, Candidate], *, needs_one: bool) -> list[Action]:
        """The moves that lose by force, within a budget that cannot run out while it `needs_one` that holds."""
        self._budget[0] = UNLIMITED if needs_one else SIFTING_BUDGET
        losses = []
        with suppress(OutOfBudget):
            for action, candidate in candidates.items():
                if not self._forces(candidate, 0):
                    losses.append(action)
                elif needs_one:
                    spent, needs_one = UNLIMITED - self._budget[0], False
                    self._budget[0] = SIFTING_BUDGET - spent
        return losses

    def chances(self, candidates: dict[Action, Candidate], rng: Random) -> dict[Action, float]:
        """Each move's mean result over sampled games, as many for one move as for another."""
        self._budget[0] = SAMPLE_BUDGET
        rounds: list[list[int]] = []
        try:
            while len(rounds) < MAX_SAMPLES:
                rounds.append([self._sample(candidate, rng) for candidate in candidates.values()])
        except OutOfBudget:
            pass
        return {
            action: sum(results[index] for results in rounds) / (len(rounds) + 1)
            for index, action in enumerate(candidates)
        }

    def _sample(self, candidate: Candidate, rng: Random) -> int:
        """Play on at random but safely, past the opponent's next turn and into the endgame, and solve what is left."""
        position, piece, side = candidate.position, candidate.piece, 1
        while position.safe:
            if piece is None:
                piece = self._some_piece(position, rng, soundly=side == 1 and position.empty < EXACT_FROM)
            if side == -1 and position.empty <= EXACT_FROM:
                return -self._result(Candidate(position, piece))
            replies = position.replies(piece)
            position = rng.choice([reply for reply in replies if reply.safe] or replies)
            piece, side = None, -side
        return -side if position.left else 0

    def _some_piece(self, position: Position, rng: Random, *, soundly: bool) -> int:
        """A safe piece at random; `soundly`, one that does not lose later either."""
        pieces = _bits(position.safe)
        rng.shuffle(pieces)
        return next(
            (piece for piece in pieces if not soundly or self._forces(Candidate(position, piece), 0)), pieces[0]
        )

    def _result(self, candidate: Candidate) -> int:
        if not self._forces(candidate, 0):
            return -1
        return int(self._forces(candidate, 1))

    def _forces(self, candidate: Candidate, target: int) -> bool:
        if candidate.piece is None:
            return self._secures(candidate.position, target)
        return not any(self._secures(reply, 1 - target) for reply in candidate.position.replies(candidate.piece))

    def _secures(self, position: Position, target: int) -> bool:
        secured = solver.secures(*position[:5], position.empty, target, self._table, self._budget, position.blocks)
        if self._budget[0] < 0:
            raise OutOfBudget
        return secured


def weigh(view: View, legal: Sequence[Action], rng: Random) -> Sequence[float]:
    return [50 + 50 * result for result in expected_results(view, legal, rng)]


def expected_results(view: View, legal: Sequence[Action], rng: Random) -> Sequence[float]:
    """For each action, from -1 for a loss to 1 for a win."""
    if CallQuarto() in legal and view.voids_missed_lines and view.in_hand is not None:
        # Placing lets the line die, and the game goes on as if it were not there.
        places = [action for action in legal if action != CallQuarto()]
        played_on = dict(zip(places, expected_results(view, places, rng), strict=True))
        return [played_on.get(action, 1.0) for action in legal]
    if CallQuarto() in legal:
        # A placement keeps the turn, and so the call; a selection hands the call over.
        worth = {CallQuarto: 1.0, Place: 1.0 - COST_OF_A_PIECE, Select: -1.0}
        return [worth[type(action)] for action in legal]

    position = Position.of(view.board, view.squares)
    scores, candidates = _first_look(view, legal, position)
    analysis = Analysis()
    if position.empty <= PROVED_FROM:
        scores |= analysis.forced_scores(candidates, position.empty)
    values = {action: _worth(score, position.empty) for action, score in scores.items()}

    unforced = {action: candidate for action, candidate in candidates.items() if action not in scores}
    if position.empty <= SAMPLED_FROM:
        values |= {action: TRUST * chance for action, chance in analysis.chances(unforced, rng).items()}
    if EXACT_FROM < position.empty <= SOUND_FROM:
        best_first = {action: unforced[action] for action in sorted(unforced, key=lambda action: -values[action])}
        values |= _proved(analysis, best_first, position.empty, has_won=any(score > 0 for score in scores.values()))
    # In the opening all quiet moves look alike, and a trace of noise keeps one game from repeating another.
    return [values[action] if action in values else rng.random() / 10_000 for action in legal]


def _proved(
    analysis: Analysis, candidates: dict[Action, Candidate], empty: int, *, has_won: bool
) -> dict[Action, float]:
    """The values of the moves that turn out to force something. How soon is not known, so it is taken to be late."""
    wins = analysis.slow_wins(candidates)
    others = {action: candidate for action, candidate in candidates.items() if action not in wins}
    losses = analysis.slow_losses(others, needs_one=not wins and not has_won)
    return dict.fromkeys(wins, _worth(1, empty)) | dict.fromkeys(losses, _worth(-1, empty))


def _first_look(
    view: View, legal: Sequence[Action], position: Position
) -> tuple[dict[Action, int], dict[Action, Candidate]]:
    """Score the moves that end the game with the next piece placed, and set the others up for the solver."""
    scores: dict[Action, int] = {}
    candidates: dict[Action, Candidate] = {}
    for action in legal:
        match action, view.in_hand:
            case Select(piece), _ if winning_positions(view.board, piece, view.lines):
                scores[action] = -position.empty
            case Select(piece), _:
                candidates[action] = Candidate(position, piece)
            case Place(square), int(piece) if square in winning_positions(view.board, piece, view.lines):
                scores[action] = position.empty
            case Place(square), int(piece):
                candidates[action] = Candidate(position.after(piece, square))
    return scores, candidates


def _worth(score: int, empty: int) -> float:
    pieces_to_come = empty + 1 - abs(score)
    return (1 if score > 0 else -1) * (1 - COST_OF_A_PIECE * pieces_to_come)


def _bits(mask: int) -> list[int]:
    return [bit for bit in range(mask.bit_length()) if mask >> bit & 1]
