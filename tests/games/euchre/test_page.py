import pytest

from games.engine.events import seen_by
from games.euchre.actions import ACTIONS
from games.euchre.page import PAGE
from games.euchre.rules import RULES
from games.pages.page import Sight
from tests.games.euchre.deals import after, dealt, legal, played_out, step

NAMES = ["Ana", "Bo", "Cleo", "Dara"]
DEAL = dealt("JD AH 9D AS 10C", "QS 10S JC QC 10D", "9S JS KC QD KD", "JH KH QH KS AC", turned="9H")
PASSES = ["pass"] * 4
LONER = ["pass", "pass", "pass", "call H alone", "discard KS"]


def board(state, seat):
    moves = legal(state) if seat == state.deal.turn else []
    return PAGE.board(Sight(RULES.view(state, seat), seat, NAMES, RULES.to_act(state), moves))


@pytest.mark.parametrize(
    "moves", [[], PASSES, ["call H"], LONER, [*LONER, "defend alone"], ["call H", "discard KS", "play AS"]]
)
def test_every_legal_move_has_a_button(moves):
    state = after(DEAL, *moves)
    shown = board(state, state.deal.turn)
    buttons = [*shown.choices, *shown.hand, *(call for pair in shown.extra["calls"] for call in pair)]
    assert sorted(button.move.action for button in buttons if button.move and button.move.legal) == sorted(legal(state))
    assert shown.prompt
    assert shown.guidance


def test_the_left_bower_is_held_with_the_trumps_and_named():
    hand = board(after(DEAL, "call H"), 0).hand
    assert [held.face.name for held in hand[:2]] == ["Jack of Diamonds, left bower", "Ace of Hearts"]


def test_bids_the_maker_and_those_who_sit_out_show_at_the_seats():
    assert [place.says for place in board(after(DEAL, *PASSES, "pass"), None).places] == ["Pass ×2", *["Pass"] * 3]
    shown = board(after(DEAL, *LONER, "defend alone"), 1)
    assert [place.says for place in shown.places] == ["Alone", "Sits out", "Sits out", "Alone"]
    assert (shown.places[3].marks, shown.places[1].sits_out) == (("Partner", "Dealer", "Maker"), True)
    assert "sit this deal out" in shown.prompt


def test_a_deals_last_trick_and_score_stay_until_the_next_bid():
    state = played_out(after(DEAL, "call H", "discard KS"))
    shown = board(state, 1)
    assert shown.trick == shown.last_trick == state.previous.tricks[-1]
    assert [place.says for place in shown.places] == ["", "+2", "", "+2"]
    assert (shown.sheet.columns, shown.sheet.totals) == (["Us", "Them"], ["2", "0"])
    assert board(state, None).sheet.columns == ["Ana and Cleo", "Bo and Dara"]
    assert not board(after(state, "pass"), 1).trick


def test_the_log_tells_of_a_euchre_and_keeps_the_discard_to_the_dealer():
    state, events = step(after(DEAL, "call H"), "discard KS")
    told = {seat: [PAGE.line(event, NAMES).text for event in seen_by(events, seat)] for seat in (0, 3)}
    assert told == {0: ["Dara discards."], 3: ["Dara discards.", "You put away the King of Spades."]}
    while not state.sheet:
        state, events = step(state, legal(state)[0])
    assert "Euchred! Bo and Dara score 2 points." in [PAGE.line(event, NAMES).text for event in events]


def test_every_move_has_words_of_its_own():
    assert len({PAGE.describe(str(action)) for action in ACTIONS}) == len(ACTIONS)
