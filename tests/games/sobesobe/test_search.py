from dataclasses import replace
from random import Random

import numpy as np
import pytest

from games.engine.bots import Search
from games.engine.cards import Card, Suit, of_suit
from games.engine.chance import FreshChance
from games.engine.search.deck import count
from games.engine.search.worlds import generator
from games.sobesobe.bot import normal
from games.sobesobe.dealing import deal_on
from games.sobesobe.guessing import DECK, guess
from games.sobesobe.rules import RULES
from games.sobesobe.state import Call, Phase
from tests.games.specimens import play

HARD = Search("games.sobesobe.search")


def view_with(hand, phase, *, seat, points=(20, 20, 20, 20), exchanged=(None,) * 4):
    """Spades are trump, seat 3 named them, and everyone else is in."""
    state, _ = RULES.start(4, {}, FreshChance(Random(0)))
    cards = tuple(map(Card.parse, hand.split()))
    round_ = replace(
        state.round,
        phase=phase,
        call=Call(Suit.SPADES, blind=False),
        hands=(cards,) * 4,
        decisions=tuple(None if other == seat and phase is Phase.PLAYER_DECISIONS else True for other in range(4)),
        exchanged=exchanged,
    )
    state = replace(state, round=round_, points=points)
    return RULES.view(state, seat), RULES.legal_actions(state, seat)


@pytest.mark.parametrize(("hand", "choice"), [("AS 7S", "in"), ("2D 3C", "out")])
def test_it_comes_in_with_top_trumps_and_sits_out_with_nothing(hand, choice):
    assert str(HARD(*view_with(hand, Phase.PLAYER_DECISIONS, seat=1), Random(0))) == choice


def test_it_keeps_trumps_and_exchanges_rubbish():
    view, legal = view_with("7S KS 2D 3C 4H", Phase.CARD_EXCHANGE, seat=1)
    assert str(HARD(view, legal, Random(0))) == "exchange 4H 2D 3C"


def test_a_sure_trick_on_the_last_point_is_worth_the_game():
    view, legal = view_with("AS 2D", Phase.PLAYER_DECISIONS, seat=1, points=(20, 1, 20, 20))
    comes_in, sits_out = HARD.weigh(view, legal, Random(0))
    assert comes_in == 100 > sits_out


def test_whoever_exchanged_fewer_cards_is_guessed_to_hold_more_trumps():
    view, _ = view_with("2H 3H 2D 3C 4H", Phase.PLAYING, seat=3, exchanged=(1, 3, 3, 3))
    spades = DECK.mask(card for card in DECK.cards if card.suit is Suit.SPADES)
    trumps = count(guess(view, Suit.SPADES, 0, 500, generator(Random(0))) & spades).mean(axis=0)
    assert trumps[0] > trumps[1] + 1


@pytest.mark.parametrize(
    ("seats", "ruleset"), [(2, "standard"), (5, "standard"), (2, "traditional"), (4, "traditional")]
)
def test_every_decision_gets_a_chance_in_percent_for_each_action(seats, ruleset):
    for turn in play(RULES, seats, {"ruleset": ruleset}, 3, normal, 40):
        for seat in RULES.to_act(turn.state)[:1]:
            legal = RULES.legal_actions(turn.state, seat)
            values = HARD.weigh(RULES.view(turn.state, seat), legal, Random(0))
            assert len(values) == len(legal)
            assert all(0 <= value <= 100 for value in values)


def test_the_guesses_put_as_many_trumps_in_the_other_hands_as_real_deals_do():
    guessed = real = 0
    for seed in range(150):
        state = next(
            turn.state for turn in play(RULES, 4, {}, seed, normal, 12) if turn.state.round.phase is Phase.PLAYING
        )
        view = RULES.view(state, state.round.party)
        trumps = DECK.mask(of_suit(DECK.cards, view.trump))
        guessed += count(guess(view, view.trump, 0, 50, generator(Random(seed))) & trumps).sum(axis=1).mean()
        real += sum(len(of_suit(state.round.hands[seat], view.trump)) for seat in view.players if seat != view.seat)
    assert guessed == pytest.approx(real, rel=0.06)


def test_the_others_exchanges_take_no_trumps_from_our_draws():
    view, _ = view_with("2H 3H 2D 3C 4H", Phase.CARD_EXCHANGE, seat=3)
    worlds, stock = deal_on(replace(view, blind=True), Suit.CLUBS, 3000, generator(Random(0)))
    assert (count(np.bitwise_or.reduce(np.hstack([worlds, stock]), axis=1)) == 18).all()
    assert count(stock & DECK.mask(of_suit(DECK.cards, Suit.CLUBS))).mean() == pytest.approx(9 / 35, abs=0.04)
