from functools import cache
from random import Random

import pytest

from games.engine.chance import RecordedChance
from games.quarto import search
from games.quarto.actions import CallQuarto, Place, Select
from games.quarto.board import quarto_on, winning_positions
from games.quarto.bot import BOTS
from games.quarto.rules import RULES
from games.quarto.search import COST_OF_A_PIECE, TRUST, Analysis, Candidate, Position
from tests.games.specimens import play


@cache
def states(level, games):
    turns = (turn for seed in range(games) for turn in play(RULES, 2, {}, seed, BOTS[level], 40))
    return [turn.state for turn in turns if not turn.state.is_over]


def legal(state):
    return RULES.legal_actions(state, state.turn)


def after(state, action):
    return RULES.apply(state, state.turn, action, RecordedChance([]))[0]


def choice(level, state):
    return BOTS[level](RULES.view(state, state.turn), legal(state), Random(0))


def values(state):
    weights = BOTS["hard"].weigh(RULES.view(state, state.turn), legal(state), Random(0))
    return {action: (percent - 50) / 50 for action, percent in zip(legal(state), weights, strict=True)}


def score_by_the_plain_rules(state, action):
    """Minimax with no pruning. A win scores one more than the squares that it leaves empty."""
    following = after(state, action)
    return best_score(following) * (1 if following.turn == state.turn else -1)


@cache
def best_score(state):
    if quarto_on(state.board):
        return state.board.count(None) + 1
    if state.in_hand is not None and winning_positions(state.board, state.in_hand):
        return state.board.count(None)
    return max((score_by_the_plain_rules(state, action) for action in legal(state)), default=0)


@pytest.mark.parametrize("level", ["easy", "normal", "hard"])
def test_a_bot_completes_a_line_when_it_can_and_calls_one_when_it_may(level):
    callable_ = [state for state in states("random", 12) if quarto_on(state.board)]
    winnable = [
        state
        for state in states("random", 12)
        if state not in callable_ and state.in_hand is not None and winning_positions(state.board, state.in_hand)
    ]
    assert min(len(callable_), len(winnable)) > 10
    assert {choice(level, state) for state in callable_} == {CallQuarto()}
    assert all(quarto_on(after(state, choice(level, state)).board) for state in winnable)


@pytest.mark.parametrize("level", ["normal", "hard"])
def test_a_bot_hands_over_no_winning_piece_while_a_safe_one_exists(level):
    tested = 0
    for state in states("normal", 10):
        safe = {Select(piece) for piece in state.available if not winning_positions(state.board, piece)}
        if state.in_hand is None and not quarto_on(state.board) and 0 < len(safe) < len(state.available):
            tested += 1
            assert choice(level, state) in safe
    assert tested > 20


def test_the_search_agrees_with_plain_minimax_on_every_move_of_an_endgame():
    endgames = [state for state in states("normal", 30) if state.board.count(None) <= 5 and not quarto_on(state.board)]
    seen = set()
    for state in endgames:
        for action, value in values(state).items():
            score = score_by_the_plain_rules(state, action)
            seen.add((type(action), (score > 0) - (score < 0)))
            if score:
                pieces_to_come = state.board.count(None) + 1 - abs(score)
                assert value * score / abs(score) == pytest.approx(1 - COST_OF_A_PIECE * pieces_to_come)
            else:
                assert 0 <= value <= TRUST
    assert seen == {(kind, sign) for kind in (Select, Place) for sign in (-1, 0, 1)}


def test_with_seven_pieces_placed_hard_against_hard_ends_as_the_search_foretold():
    foretold = set()
    for state in [state for state in states("normal", 14) if state.board.count(None) == 9]:
        seat, value = state.turn, max(values(state).values())
        while not state.is_over:
            state = after(state, choice("hard", state))
        assert state.winner == {1: seat, 0: None, -1: 1 - seat}[round(value)]
        foretold.add(round(value))
    assert foretold == {-1, 0, 1}


@pytest.mark.parametrize(("empty", "phase"), [(11, Place), (10, Place), (10, Select)])
def test_with_five_pieces_placed_hard_makes_no_mistake_though_it_has_no_budget(empty, phase, monkeypatch):
    monkeypatch.setattr(search, "PROOF_BUDGET", 0)
    monkeypatch.setattr(search, "SAMPLE_BUDGET", 0)
    state, results = next(turning_points(empty, phase))
    assert results[choice("hard", state)] == max(results.values())


def turning_points(empty, phase):
    """Positions in which some quiet moves are better than others. Those with no threat yet are slow, and seldom are."""
    for state in states("normal", 30):
        if state.board.count(None) != empty or not isinstance(legal(state)[0], phase):
            continue
        position = Position.of(state.board)
        if position.safe != position.left and (phase is Select or position.safe >> state.in_hand & 1):
            results = solved(position, state.in_hand, legal(state))
            if len(set(results.values())) > 1:
                yield state, results


def solved(position, in_hand, actions):
    """A win, a draw or a loss for each move that does not give a line away at once."""
    analysis = Analysis()
    if in_hand is None:
        candidates = {move: Candidate(position, move.piece) for move in actions if position.safe >> move.piece & 1}
    else:
        candidates = {move: Candidate(position.after(in_hand, move.position)) for move in actions}
    analysis._budget[0] = search.UNLIMITED
    return {move: analysis._result(candidate) for move, candidate in candidates.items()}
