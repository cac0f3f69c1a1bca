from random import Random

import pytest

from core.refusals import Refusal
from games.engine.cards import Card, Suit
from games.engine.chance import FreshChance
from games.engine.events import seen_by
from games.engine.tricks import Play
from games.euchre.deck import arranged, winning
from games.euchre.rules import RULES
from games.euchre.scoring import points_for
from games.euchre.state import Bid, Contract, Phase
from tests.games.euchre.deals import after, cards, dealt, legal, played_out, step

PASSES = ["pass"] * 4
HANDS = ("JH JD AH KH QH", "9C 10C JC QC KC", "9S 10S JS QS KS", "9D 10D QD KD AD")


def refusal(state, text):
    with pytest.raises(Refusal) as caught:
        step(state, text)
    return caught.value


def test_any_seat_may_deal_first_and_its_left_bids_first():
    deals = [RULES.start(4, {}, FreshChance(Random(seed)))[0].deal for seed in range(30)]
    assert {(deal.dealer, deal.turn) for deal in deals} == {(0, 1), (1, 2), (2, 3), (3, 0)}


def test_a_hand_is_arranged_with_the_left_bower_among_the_trumps():
    hand = cards("AD 9H 10H QH KH AH JD JH AS")
    assert arranged(hand, Suit.HEARTS) == cards("JH JD AH KH QH 10H 9H AD AS")


@pytest.mark.parametrize(
    ("trick", "winner"),
    [("AH JD KH QH", "JD"), ("JD JH AH 9H", "JH"), ("AS 9H KS QS", "9H"), ("9S AC AD 10S", "10S"), ("AD JD", "JD")],
)
def test_the_highest_trump_wins_or_else_the_highest_of_the_suit_led(trick, winner):
    plays = tuple(Play(seat, card) for seat, card in enumerate(cards(trick)))
    assert str(winning(plays, Suit.HEARTS).card) == winner


def test_left_bower_follows_trump_not_its_printed_suit():
    state = after(dealt("9H AD", "JD 9D 9C 10C QC", turned="9S"), *PASSES, "call H")
    assert legal(after(state, "play 9H")) == ["play JD"]
    assert legal(after(state, "play AD")) == ["play 9D"]
    refused = refusal(after(state, "play AD"), "play JD")
    assert (refused.code, "left bower" in refused.message) == ("MUST_FOLLOW_SUIT", True)


def test_the_first_round_offers_the_turned_suit_and_the_second_the_others():
    state = dealt(turned="9H")
    assert legal(state) == ["pass", "call H", "call H alone"]
    assert refusal(state, "call S").code == "MUST_CALL_TURNED_SUIT"
    assert refusal(after(state, *PASSES), "call H").code == "SUIT_TURNED_DOWN"
    assert after(state, *PASSES, "call S").deal.phase is Phase.PLAY


def test_the_dealer_discards_any_of_six_even_when_about_to_sit_out():
    state = after(dealt(*HANDS, turned="9H"), "pass", "call H alone")
    assert (state.deal.turn, len(legal(state))) == (3, 6)
    assert set(after(state, "discard 9H").hands[3]) == set(cards(HANDS[3]))


def test_only_the_dealer_learns_the_discard():
    state, events = step(after(dealt(*HANDS, turned="9H"), "call H"), "discard 9D")
    assert [RULES.view(state, seat).discard for seat in (0, 1, 2, 3, None)] == [*[None] * 3, Card.parse("9D"), None]
    assert [event.kind for event in seen_by(events, 1)] == ["discarded"]


def test_eight_passes_void_the_deal_and_move_it_on():
    state = after(dealt(turned="9H"), *PASSES, *PASSES)
    assert (state.scores, state.deal.dealer, state.sheet[0].contract) == ((0, 0), 0, None)
    assert RULES.view(state, None).previous.bids == tuple(Bid(seat % 4) for seat in range(8))


def test_a_stuck_dealer_must_name_a_suit():
    state = after(dealt(turned="9H", stick_the_dealer=True), *["pass"] * 7)
    assert refusal(state, "pass").code == "DEALER_MUST_CALL"


def test_lone_defence_is_offered_only_against_a_loner_and_to_the_makers_left_first():
    second_round = after(dealt(turned="9H"), *PASSES, "pass", "pass")
    assert refusal(after(second_round, "call S"), "defend alone").code == "INVALID_PHASE"
    state = after(second_round, "call S alone")
    assert state.deal.turn == 3
    assert after(state, "defend together").deal.turn == 1
    assert after(state, "defend alone").deal.contract.sitting_out == (0, 1)


@pytest.mark.parametrize(
    ("answers", "players"), [(["defend together"] * 2, {1, 2, 3}), (["defend alone"], {2, 3})], ids=["three", "two"]
)
def test_seats_that_sit_out_neither_lead_nor_play(answers, players):
    state = after(dealt(turned="9H"), *PASSES, "pass", "pass", "call S alone", *answers)
    assert state.deal.turn == min(players)
    tricks = played_out(state).previous.tricks
    assert [{play.seat for play in trick.plays} for trick in tricks] == [players] * 5
    assert [trick.leader for trick in tricks[1:]] == [trick.winner for trick in tricks[:-1]]


@pytest.mark.parametrize(
    ("alone", "defender", "by_tricks"),
    [
        (False, None, [(2, 0)] * 3 + [(0, 1), (0, 1), (0, 2)]),
        (True, None, [(2, 0)] * 3 + [(0, 1), (0, 1), (0, 4)]),
        (True, 2, [(4, 0)] * 3 + [(0, 1), (0, 1), (0, 4)]),
    ],
)
def test_points_for_each_number_of_tricks(alone, defender, by_tricks):
    contract = Contract(1, Suit.CLUBS, alone, defender)
    assert [points_for(contract, tricks) for tricks in range(6)] == by_tricks


def test_the_last_trick_can_still_be_read_after_the_next_deal():
    view = RULES.view(played_out(after(dealt(*HANDS, turned="9H"), "call H", "discard 9D")), 1)
    assert (view.scores, view.deal.dealer, view.deal.tricks) == ((2, 0), 0, ())
    assert view.previous.tricks[-1].plays[0] == Play(0, Card.parse("QH"))


def test_ten_points_or_more_end_the_game():
    state = played_out(after(dealt(*HANDS, turned="9H", scores=(9, 9)), "call H", "discard 9D"))
    result = RULES.result(state)
    assert (RULES.to_act(state), result.winners, result.scores) == ((), (0, 2), (11, 9, 11, 9))
