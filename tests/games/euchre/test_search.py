from random import Random

import numpy as np
import pytest

from games.engine.cards import Card, Suit
from games.euchre import guessing, judgement
from games.euchre.bot import BOTS
from games.euchre.deck import in_suit
from games.euchre.guessing import DECK, SUITS, guess
from games.euchre.odds import chance_to_win
from games.euchre.rules import RULES
from tests.games.euchre.deals import after, choice, dealt

PASSES = ["pass"] * 4


def guessed_hands(state, viewer, seat):
    worlds = guess(RULES.view(state, viewer), 300, np.random.default_rng(0))
    return [DECK.cards_in(int(hand)) for hand in worlds[:, seat]]


@pytest.mark.parametrize("seat", range(4))
def test_many_hands_at_once_are_judged_as_one_is(seat):
    rng, deal = Random(seat), dealt(turned="QH").deal
    hands = [tuple(rng.sample([card for card in DECK.cards if card != deal.turned], 5)) for _ in range(100)]
    masks = np.array([DECK.mask(hand) for hand in hands])
    for first_round in (True, False):
        suits, margins, _ = guessing.best_call(masks, seat, deal, first_round=first_round)
        plain = [judgement.prospects(hand, seat, deal, SUITS[suit]) for hand, suit in zip(hands, suits, strict=True)]
        assert margins + judgement.ENOUGH_TO_CALL == pytest.approx(plain)


def test_guesses_leave_the_picked_up_card_with_the_dealer_and_respect_a_void():
    state = dealt("AS", "9C 10C 9D 10D QD", "", "9S", turned="JH")
    state = after(state, "call H", f"discard {state.hands[3][-1]}", "play AS", "play 9C")
    for hand in guessed_hands(state, viewer=2, seat=1):
        assert len(hand) == 4
        assert not in_suit(hand, Suit.SPADES, Suit.HEARTS)
        assert Card.parse("JH") not in hand
    assert sum(Card.parse("JH") in hand for hand in guessed_hands(state, viewer=2, seat=3)) > 280


def test_a_maker_is_guessed_to_hold_more_trumps_than_one_who_passed():
    state = after(dealt("", "", "9S 10S 9D 10D QC", turned="9C"), *PASSES, "pass", "call H")
    passer, maker = (
        np.mean([len(in_suit(hand, Suit.HEARTS, Suit.HEARTS)) for hand in guessed_hands(state, 2, seat)])
        for seat in (0, 1)
    )
    assert maker > passer + 1


def test_a_seat_that_lets_an_opponent_have_a_trick_is_guessed_to_lack_the_cards_to_take_it():
    state = after(dealt("JS", "10S", "9S 9D 10D QD KD", "KS KC", turned="9C"), *PASSES, "call H")
    hands = guessed_hands(after(state, "play JS", "play 10S"), viewer=2, seat=1)
    king_of_spades, king_of_clubs = (sum(Card.parse(card) in hand for hand in hands) for card in ("KS", "KC"))
    assert king_of_spades < king_of_clubs / 2


def test_a_sure_win_is_worth_a_hundred_percent():
    state = after(dealt("JH JD AH KH QH", turned="9C", scores=(9, 9)), *PASSES)
    legal = RULES.legal_actions(state, 0)
    values = dict(zip(map(str, legal), BOTS["hard"].weigh(RULES.view(state, 0), legal, Random(0)), strict=True))
    assert values["call H"] == pytest.approx(100, abs=0.1)
    assert values["call S"] < 50


def test_a_stuck_dealer_names_its_best_suit():
    state = after(dealt("", "", "", "JS 9S 10S 9D 9H", turned="AH", stick_the_dealer=True), *["pass"] * 7)
    assert choice(BOTS["hard"], state) == "call S"


def test_points_and_the_deal_both_raise_the_chance_to_win():
    assert 0.5 < chance_to_win(0, 0, True) < chance_to_win(1, 0, True) < chance_to_win(9, 0, False) < 1
    assert chance_to_win(4, 7, True) + chance_to_win(7, 4, False) == pytest.approx(1)
