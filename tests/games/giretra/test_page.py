from dataclasses import replace

import pytest

from games.engine.events import seen_by
from games.giretra.bot import BOTS
from games.giretra.modes import Mode
from games.giretra.negotiation import Contract, Multiplier
from games.giretra.page import PAGE
from games.giretra.rules import RULES
from games.giretra.scoring import score_deal
from games.giretra.state import Deal, Phase, State
from games.giretra.wording import score_line
from games.pages.page import Sight
from tests.games.giretra.deals import calls, cards
from tests.games.specimens import play

NAMES = ["Ana", "Bea", "Cid", "Dov"]


def board(state, seat):
    legal = [] if seat is None else [str(action) for action in RULES.legal_actions(state, seat)]
    return PAGE.board(Sight(RULES.view(state, seat), seat, NAMES, RULES.to_act(state), legal))


def test_every_legal_move_has_a_button_and_every_event_has_words():
    for turn in play(RULES, 4, {}, 1, BOTS["random"], 150):
        seat = turn.state.turn or 0
        drawn = board(turn.state, seat)
        buttons = [*drawn.hand, *drawn.extra["ribbon"], *drawn.extra["ladder"], *drawn.extra["replies"]]
        enabled = {button.move.action for button in buttons if button and button.move and button.move.legal}
        # Each cut from the bottom leaves the deck as one from the top does.
        assert enabled == {text for text in map(str, RULES.legal_actions(turn.state, seat)) if "bottom" not in text}
        assert all(PAGE.line(event, NAMES) for event in seen_by(turn.events, seat))
        assert not board(turn.state, None).hand


@pytest.mark.parametrize(
    ("said", "meanings"),
    [
        ("announce hearts", ["let Hearts stand", "for 32 points"]),
        ("announce clubs", ["and stop higher bids", "for 64 points"]),
        ("announce hearts, accept, accept", ["and play Hearts", "for 32 points"]),
        ("announce clubs, announce hearts, double hearts, double clubs", ["let Clubs ×2 stand", "for 128 points"]),
        (
            "announce diamonds, announce hearts, announce no-trumps, double diamonds, accept",
            ["let Diamonds ×2 stand", "Diamonds ×2 still stands"],
        ),
    ],
)
def test_each_reply_says_what_comes_of_it(said, meanings):
    state = State(Phase.NEGOTIATION, Deal(3, calls(said)), ())
    assert [offer.meaning for offer in board(state, state.turn).extra["replies"]] == meanings


def test_a_hand_shows_trumps_first_and_best_first():
    state = State(Phase.PLAY, Deal(0, contract=Contract(Mode.HEARTS, Multiplier.NORMAL, 0)), ())
    state = replace(state, hands=(cards("JS AH 7C 9H AS JH"), (), (), ()))
    assert [held.face.key for held in board(state, 0).hand] == ["JH", "9H", "AH", "7C", "AS", "JS"]


@pytest.mark.parametrize(
    ("mode", "points", "sweeper", "words"),
    [
        (Mode.ALL_TRUMPS, (78, 180), None, "Bea and Dov take 180 card points to 78, and score 18 to 8."),
        (Mode.HEARTS, (81, 81), None, "With card points of 81 to 81, nobody scores."),
        (Mode.NO_TRUMPS, (130, 0), 0, "Ana and Cid take all eight tricks, and score 90."),
        (Mode.CLUBS, (0, 162), 1, "Bea and Dov take all eight tricks in a colour, which wins the match."),
    ],
)
def test_a_deal_s_score_is_told_in_a_sentence(mode, points, sweeper, words):
    assert score_line(score_deal(Contract(mode, Multiplier.NORMAL, 1), points, sweeper), NAMES) == words
