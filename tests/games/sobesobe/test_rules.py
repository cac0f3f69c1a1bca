from dataclasses import replace
from decimal import Decimal

import pytest

from games.engine.cards import Suit
from games.sobesobe.deck import DECK, in_order
from games.sobesobe.legality import AlreadyIn
from games.sobesobe.rules import RULES
from games.sobesobe.state import Phase, Reason
from tests.games.sobesobe.positions import Position, cards

#: At a standard table of two, seat 1 is the first party player, and leads.
LOSERS, WINNERS = "2D 3D 4D 5D 6D", "AD 7D KD QD JD"
WRONG_PHASE = (409, "WRONG_ROUND_PHASE")


def test_seven_ranks_between_ace_and_king():
    assert in_order(card for card in DECK if card.suit is Suit.CLUBS) == cards("AC 7C KC QC JC 6C 5C 4C 3C 2C")


@pytest.mark.parametrize(("ruleset", "parties"), [("standard", [2, 0, 1]), ("traditional", [1, 2, 0])])
def test_dealer_and_party_player_move_round_the_table(ruleset, parties):
    position = Position(3, ruleset, points=(99, 99, 99))
    for dealer, party in enumerate(parties):
        assert (position.view().dealer, position.view().party) == (dealer, party)
        position.finish_round()


def test_nobody_has_a_card_until_the_party_player_looks():
    position = Position(3)
    assert [position.view(seat).hand for seat in range(3)] == [(), (), ()]
    position.move(2, "look")
    assert [len(position.view(seat).hand) for seat in range(3)] == [2, 2, 2]
    assert position.refusal(2, "blind H") == position.refusal(2, "look") == WRONG_PHASE


@pytest.mark.parametrize(
    ("ruleset", "call", "value"),
    [
        ("standard", "blind H", 4),
        ("standard", "trump H", 2),
        ("standard", "trump D", 1),
        ("traditional", "blind H", 4),
        ("traditional", "blind S", 2),
    ],
)
def test_the_call_sets_the_trick_value(ruleset, call, value):
    assert Position(2, ruleset).move(1, call).view().trick_value == value


def test_only_the_party_player_calls_and_only_hearts_blind():
    assert Position(3).refusal(0, "trump H") == Position(3).refusal(0, "look") == (403, "NOT_PARTY_PLAYER")
    assert Position(3).refusal(2, "blind S") == (400, "INVALID_TRUMP_SUIT")


def test_decisions_wait_only_for_those_with_a_choice_in_any_order():
    position = Position(5).move(4, "trump S")
    assert position.to_act == (1, 2, 3)
    position.move(3, "out").move(1, "in")
    assert position.refusal(1, "in") == position.refusal(3, "in") == WRONG_PHASE
    position.move(2, "in")
    assert [seat.card_count for seat in position.view().seats] == [5, 5, 5, 0, 5]
    assert position.refusal(3, "exchange") == (403, "FORBIDDEN")


def test_a_forced_seat_hears_why_until_the_first_card():
    position = Position(3).move(2, "trump C").everyone("exchange")
    codes = ["DEALER_CANNOT_OPT_OUT", "CLUBS_TRUMP_FORCES_PLAY", "PARTY_PLAYER_CANNOT_OPT_OUT"]
    assert [position.refusal(seat, "out") for seat in range(3)] == [(400, code) for code in codes]
    with pytest.raises(AlreadyIn):
        position.move(1, "in")
    position.move(2, min(position.legal(2)))
    assert position.refusal(1, "out") == WRONG_PHASE


def test_nobody_sits_out_three_rounds_running():
    position = Position(5, points=(99,) * 5)
    for party in (4, 0):
        position.move(party, "trump S").move(3, "out").finish_round()
    assert position.view().seats[3].rounds_out == 2
    position.move(1, "trump S")
    assert position.refusal(3, "out") == (400, "CONSECUTIVE_ROUNDS_OUT_LIMIT")
    assert position.view().seats[3].rounds_out == 0


@pytest.mark.parametrize(
    ("action", "code"),
    [
        ("exchange 2D 3D 4D 5D", "TOO_MANY_CARDS_TO_EXCHANGE"),
        ("exchange KH", "CARD_NOT_IN_HAND"),
        ("exchange 2D 2D", "CARD_NOT_IN_HAND"),
        ("exchange 2D AS", "CANNOT_EXCHANGE_ACE_OF_TRUMP"),
    ],
)
def test_a_bad_exchange_is_refused(action, code):
    assert Position.with_hands("AS 2D 3D 4D 5D", WINNERS, exchanged=False).refusal(0, action) == (400, code)


def test_an_exchange_happens_once_and_takes_its_cards_in_any_order():
    position = Position.with_hands(LOSERS, WINNERS, exchanged=False).move(0, "exchange 2D 6D 4D")
    assert position.view(0).discards == cards("6D 4D 2D")
    assert set(position.view(0).hand) == {*cards("3D 5D"), *position.events[1].cards}
    assert position.refusal(0, "exchange") == WRONG_PHASE


def test_five_players_can_each_exchange_three_without_a_discard_coming_back():
    position = Position(5).move(4, "trump C")
    for seat in range(5):
        position.move(seat, max(position.legal(seat), key=len))
    assert len({card for seat in range(5) for card in position.view(seat).hand + position.view(seat).discards}) == 40


@pytest.mark.parametrize(
    ("ruleset", "led", "hand", "allowed", "card", "code"),
    [
        ("standard", "KD", "2D AD AS 2C 3C", "2D AD", "AS", "MUST_FOLLOW_SUIT"),
        ("standard", "KS", "2S 7S 2H 2C 3C", "7S", "2S", "MUST_PLAY_TRUMP"),
        ("standard", "KS", "2S 7S AS 2C 3C", "AS", "2S", "MUST_PLAY_TRUMP"),
        ("standard", "KS", "2S 7S AS 2C 3C", "AS", "7S", "MUST_PLAY_ACE_OF_TRUMP"),
        ("standard", "KS", "2S 3S 2H 2C 3C", "2S 3S", "2C", "MUST_FOLLOW_SUIT"),
        ("standard", "KD", "2S AS 2H 2C 3C", "AS", "2S", "MUST_PLAY_ACE_OF_TRUMP"),
        ("standard", "KD", "2S 7S 2H 2C 3C", "2S 7S 2H 2C 3C", "AH", "CARD_NOT_IN_HAND"),
        ("traditional", "KD", "2S AS 2H 2C 3C", "2S AS", "2H", "MUST_PLAY_TRUMP"),
        ("traditional", "KS", "2S 7S AS 2C 3C", "AS", "7S", "MUST_PLAY_ACE_OF_TRUMP"),
    ],
)
def test_which_cards_may_follow_when_spades_is_trump(ruleset, led, hand, allowed, card, code):
    position = Position.with_hands(hand, "KD KS KC KH QH", ruleset=ruleset).play(led)
    assert position.legal(0) == {f"play {name}" for name in allowed.split()}
    assert position.refusal(0, f"play {card}") == (400, code)
    assert position.refusal(1, "play QH") == (403, "NOT_YOUR_TURN")


@pytest.mark.parametrize(("ruleset", "choices"), [("standard", 5), ("traditional", 1)])
def test_the_trump_ace_must_be_led_only_at_a_traditional_table(ruleset, choices):
    assert len(Position.with_hands(LOSERS, "AS 2S 2C 3C 2H", ruleset=ruleset).legal(1)) == choices


@pytest.mark.parametrize(("trick", "winner"), [("KD 7D AH", 0), ("KD 7D 2S", 1), ("KD 2D AH", 2)])
def test_the_highest_trump_or_else_the_highest_of_the_suit_led_wins_and_leads(trick, winner):
    position = Position.with_hands("7D 2D 2C 3C 4C", "AH 2S 5C 6C JC", "KD 2H 3H 4H 5H").play(trick)
    assert position.to_act == (winner,)


def test_tricks_shed_points_and_none_costs_five_tricks():
    position = Position.with_hands(LOSERS, WINNERS, call="trump H").finish_round()
    scores = [(score.points, score.reason) for score in position.view().sheet[0].scores]
    assert scores == [(30, Reason.NO_TRICKS), (10, Reason.TRICKS_WON)]


def test_the_party_players_penalty_is_doubled_and_the_winner_takes_the_prize():
    position = Position.with_hands(WINNERS, LOSERS, call="blind H").finish_round()
    result = RULES.result(position.state)
    assert (result.scores, result.winners) == ((0, 60), (0,))
    assert result.details == {"prize": Decimal("3.00"), "shed": (20, 0), "rounds": 1}
    assert position.refusal(0, "look") == (409, "WRONG_GAME_PHASE")


def test_the_last_trick_is_still_in_view_after_the_next_deal():
    view = Position.with_hands(LOSERS, WINNERS).finish_round().view(0)
    assert (view.round_number, view.tricks, view.last_trick.winner) == (2, (), 1)


def test_a_tie_goes_to_the_most_tricks_in_the_last_round():
    position = Position.with_hands("AD 7D KD 2C 3C", "2D 3D 4D AC 7C", points=(3, 2))
    position.play("AC 2C 7C 3C 2D AD 7D 3D KD 4D")
    assert (position.state.points, RULES.result(position.state).ranks) == ((0, 0), (1, 2))


def test_a_tie_on_tricks_too_goes_to_the_first_from_the_party_player():
    position = Position.with_hands("AD 7D 2C 3C 2H", "2D 3D 4C 5C AH", "4D 5D AC 7C 3H", points=(2, 9, 2))
    position.play("AC 2C 4C 7C 3C 5C 4D AD 2D 7D 3D 5D 2H AH 3H")
    assert (position.state.points, RULES.result(position.state).ranks) == ((0, 8, 0), (2, 3, 1))


def test_a_game_stopped_early_ranks_by_points_and_has_no_prize():
    result = RULES.result(replace(Position(3).state, points=(9, 4, 9)))
    assert (result.ranks, result.details["prize"]) == ((2, 1, 2), 0)


def test_a_traditional_table_decides_and_exchanges_in_turn_with_the_dealer_last():
    position = Position(3, "traditional").move(1, "trump S")
    assert position.refusal(0, "out") == (403, "NOT_YOUR_TURN")
    position.move(2, "in").move(0, "in")
    assert position.refusal(2, "exchange") == (403, "NOT_YOUR_TURN")
    assert position.move(1, "exchange").move(2, "exchange").move(0, "exchange").view().phase is Phase.PLAYING


def test_a_traditional_party_player_left_alone_takes_all_five_tricks():
    position = Position(3, "traditional").move(1, "trump H").everyone("out")
    assert (position.state.points, position.view().round_number) == ((20, 10, 20), 2)


def test_five_points_may_sit_out_only_at_a_standard_table():
    assert Position(3, points=(9, 5, 9)).move(2, "trump S").refusal(1, "out") is None
    position = Position(3, "traditional", points=(6, 9, 5)).move(1, "trump S")
    assert (position.refusal(2, "out"), position.refusal(0, "out")) == ((400, "LOW_SCORE_FORCES_PLAY"), None)
