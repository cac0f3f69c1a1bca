"""What a round is worth, who has won, and the prize."""

from collections.abc import Sequence
from decimal import Decimal

from games.engine.rules import Result, ranks_by
from games.sobesobe.state import HAND_SIZE, Reason, Score, ScoredRound, State

NO_TRICKS_PENALTY = 5
#: In euros. It is kept as a score: no money moves.
PRIZE_PER_POINT = Decimal("0.05")


def points_change(tricks: int, trick_value: int, *, is_party: bool) -> int:
    """For a seat that is in the round."""
    if tricks:
        return -tricks * trick_value
    return NO_TRICKS_PENALTY * trick_value * (2 if is_party else 1)


def score_round(state: State) -> ScoredRound:
    round_, call = state.round, state.round.call
    assert call is not None
    scores = tuple(_score(state, seat, call.trick_value) for seat in range(len(state.points)))
    return ScoredRound(round_.number, round_.party, call.suit, call.blind, call.trick_value, scores)


def _score(state: State, seat: int, trick_value: int) -> Score:
    round_, is_party = state.round, seat == state.round.party
    if not round_.decisions[seat]:
        return Score(seat, 0, 0, state.points[seat], Reason.SAT_OUT)
    tricks = HAND_SIZE if round_.players == (seat,) else round_.tricks_won[seat]
    change = points_change(tricks, trick_value, is_party=is_party)
    penalty = Reason.NO_TRICKS_AS_PARTY if is_party else Reason.NO_TRICKS
    return Score(seat, tricks, change, state.points[seat] + change, Reason.TRICKS_WON if tricks else penalty)


def winner(state: State) -> int:
    """The lowest score; then the most tricks in the last round; then the first from the party player on."""
    return min(state.round.order, key=lambda seat: (state.points[seat], -state.sheet[-1].scores[seat].tricks))


def prize(points: Sequence[int]) -> Decimal:
    """For a finished game. Its winner is at 0 or below, so every point that is left is somebody else's."""
    return PRIZE_PER_POINT * sum(max(0, left) for left in points)


def prize_of(state: State) -> Decimal:
    return prize(state.points) if state.is_over and not state.series else Decimal(0)


def result(state: State) -> Result:
    first = winner(state) if state.is_over else None
    seats = range(len(state.points))
    return Result(
        ranks=ranks_by([(state.points[seat], seat != first) for seat in seats]),
        scores=state.points,
        details={
            "prize": prize_of(state),
            "shed": tuple(sum(line.scores[seat].tricks * line.trick_value for line in state.sheet) for seat in seats),
            "rounds": len(state.sheet),
        },
    )
