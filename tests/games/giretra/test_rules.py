from dataclasses import replace

import pytest

from core.refusals import Refusal
from games.engine.cards import Suit, of_suit
from games.giretra import negotiation, tricks
from games.giretra.actions import parse
from games.giretra.deck import DECK
from games.giretra.modes import Mode
from games.giretra.negotiation import Contract, Multiplier
from games.giretra.rules import RULES
from games.giretra.scoring import DealScore, Sheet, match_points
from games.giretra.state import Deal, Phase, State
from tests.games.giretra.deals import after, calls, cards, plays, unshuffled

NORMAL, DOUBLED, REDOUBLED = Multiplier


def start(**options):
    return RULES.start(4, options, unshuffled())[0]


def play_out(mode, sheet):
    """Left leads and holds every club, so Left takes all eight tricks."""
    hands = tuple(of_suit(DECK, suit) for suit in (Suit.SPADES, Suit.CLUBS, Suit.DIAMONDS, Suit.HEARTS))
    state = State(Phase.PLAY, Deal(0, contract=Contract(mode, NORMAL, 0)), (), hands, sheet)
    for _ in DECK:
        state, events = after(state, str(RULES.legal_actions(state, state.turn)[0]))
    return state, [event.kind for event in events]


def test_the_seat_before_the_dealer_cuts_and_the_one_after_speaks_and_leads():
    state = start(firstDealer="top")
    assert RULES.to_act(state) == (1,)
    assert after(state, "cut 6 top")[0].turn == 3
    assert after(state, "cut 6 top, announce hearts, announce spades, accept, accept, accept")[0].turn == 3


@pytest.mark.parametrize(("cut", "lifted"), [("cut 6 top", 6), ("cut 6 bottom", 26), ("cut 26 top", 26)])
def test_cards_come_from_the_cut_deck_in_packets_of_three_two_and_three(cut, lifted):
    deck = DECK[lifted:] + DECK[:lifted]
    bidding, _ = after(start(), cut)
    playing, _ = after(bidding, "announce hearts, accept, accept, accept")
    for index, seat in enumerate((1, 2, 3, 0)):
        five = deck[3 * index :][:3] + deck[12 + 2 * index :][:2]
        assert bidding.hands[seat] == five
        assert playing.hands[seat] == five + deck[20 + 3 * index :][:3]


@pytest.mark.parametrize("text", ["cut 5 top", "cut 27 bottom", "play 6H", "announce", "double trumps"])
def test_words_outside_the_game_are_no_action(text):
    with pytest.raises(Refusal, match="INVALID_ACTION"):
        parse(text)


@pytest.mark.parametrize(
    ("said", "bid", "code"),
    [
        ("", "accept", "MUST_ANNOUNCE"),
        ("announce hearts", "announce diamonds", "BID_TOO_LOW"),
        ("announce hearts, accept", "announce spades", "ONE_COLOUR_A_TEAM"),
        ("announce hearts, accept", "announce no-trumps", None),
        ("announce clubs, accept", "announce all-trumps", "NEGOTIATION_LOCKED"),
        ("announce no-trumps, accept", "announce all-trumps", "NEGOTIATION_LOCKED"),
        ("announce no-trumps, accept, accept", "double no-trumps", None),
        ("announce hearts, double hearts", "announce all-trumps", "NEGOTIATION_LOCKED"),
        ("announce hearts, accept", "double hearts", "NOT_OPPONENTS_MODE"),
        ("announce hearts, double hearts, accept", "double hearts", "ALREADY_DOUBLED"),
        ("announce hearts, accept, announce no-trumps", "double hearts", None),
        ("announce hearts, accept, announce all-trumps, accept, accept", "double hearts", "DOUBLE_TOO_LATE"),
        ("announce hearts, accept, announce all-trumps, accept, accept", "double all-trumps", None),
        ("announce hearts, accept", "redouble hearts", "NOT_DOUBLED"),
        ("announce clubs, double clubs", "redouble clubs", None),
        ("announce hearts, double hearts, accept", "redouble hearts", "NOT_OWN_MODE"),
        ("announce hearts, double hearts, redouble hearts, accept", "redouble hearts", "ALREADY_REDOUBLED"),
        ("announce no-trumps, double no-trumps", "redouble no-trumps", "CANNOT_REDOUBLE"),
    ],
)
def test_a_bid_is_allowed_or_refused_with_its_reason(said, bid, code):
    history = calls(said)
    refusal = negotiation.objection(history, len(history) % 4, parse(bid))
    assert (refusal and refusal.code) == code


def test_the_lowest_doubled_mode_is_played_and_a_redouble_elsewhere_counts_for_nothing():
    said = calls("announce diamonds, announce hearts, double hearts, double diamonds, accept, redouble hearts")
    assert negotiation.contract_of(said) == Contract(Mode.DIAMONDS, DOUBLED, 0)


@pytest.mark.parametrize(
    ("mode", "trick", "hand", "legal", "code"),
    [
        (Mode.SPADES, "KH", "AH 7H 7S", "AH 7H", "MUST_FOLLOW_SUIT"),
        (Mode.ALL_TRUMPS, "AH 7H", "9H KH", "9H", "MUST_PLAY_HIGHER"),
        (Mode.SPADES, "JS", "9S 7S AH", "9S 7S", "MUST_FOLLOW_SUIT"),
        (Mode.SPADES, "KH", "7S AD", "7S", "MUST_TRUMP"),
        (Mode.SPADES, "KH AS", "9S 7S", "9S", "MUST_PLAY_HIGHER"),
        (Mode.SPADES, "KH JS 7H", "7S AD", "7S", "MUST_TRUMP"),
        (Mode.SPADES, "AH 7H", "7S AD", "7S AD", None),
        (Mode.NO_TRUMPS, "KH", "7S AD", "7S AD", None),
    ],
)
def test_a_follower_follows_trumps_and_goes_higher_as_the_mode_demands(mode, trick, hand, legal, code):
    position = mode, plays(trick), len(plays(trick)), cards(hand)
    refusal = tricks.objection(*position, cards(hand)[-1])
    assert tricks.legal_cards(*position) == cards(legal)
    assert (refusal and refusal.code) == code


@pytest.mark.parametrize(("mode", "winner"), [(Mode.NO_TRUMPS, 0), (Mode.ALL_TRUMPS, 1), (Mode.CLUBS, 2)])
def test_the_mode_decides_who_takes_a_trick(mode, winner):
    assert tricks.winning(mode, plays("AH 9H 7C JS")).seat == winner


@pytest.mark.parametrize(("mode", "total"), [(Mode.HEARTS, 162), (Mode.NO_TRUMPS, 130), (Mode.ALL_TRUMPS, 258)])
def test_a_deal_holds_its_mode_s_card_points(mode, total):
    assert sum(play_out(mode, Sheet())[0].sheet.deals[0].card_points) == total


@pytest.mark.parametrize(
    ("own", "shares"),
    [(128, (0, 26)), (129, (0, 0)), (133, (0, 0)), (134, (13, 12)), (135, (14, 12)), (203, (20, 6)), (204, (26, 0))],
)
def test_undoubled_all_trumps_is_shared_out(own, shares):
    assert match_points(Contract(Mode.ALL_TRUMPS, NORMAL, 0), (own, 258 - own), None) == shares
    assert match_points(Contract(Mode.ALL_TRUMPS, NORMAL, 1), (258 - own, own), None) == shares[::-1]


@pytest.mark.parametrize(
    ("mode", "multiplier", "points", "sweeper", "expected"),
    [
        (Mode.CLUBS, REDOUBLED, (80, 82), None, (0, 128)),
        (Mode.HEARTS, NORMAL, (81, 81), None, (0, 0)),
        (Mode.HEARTS, NORMAL, (162, 0), None, (16, 0)),
        (Mode.NO_TRUMPS, NORMAL, (66, 64), None, (52, 0)),
        (Mode.ALL_TRUMPS, DOUBLED, (130, 128), None, (52, 0)),
        (Mode.NO_TRUMPS, DOUBLED, (0, 130), 1, (0, 180)),
        (Mode.ALL_TRUMPS, NORMAL, (258, 0), 0, (35, 0)),
    ],
)
def test_every_other_deal_is_all_or_nothing(mode, multiplier, points, sweeper, expected):
    assert match_points(Contract(mode, multiplier, 0), points, sweeper) == expected


def test_a_colour_sweep_wins_the_match_for_the_team_that_is_behind():
    state, kinds = play_out(Mode.CLUBS, Sheet(totals=(140, 0)))
    assert kinds == ["card_played", "trick_won", "deal_scored", "match_won"]
    assert (RULES.result(state).winners, RULES.result(state).scores) == ((1, 3), (140, 0, 140, 0))
    with pytest.raises(Refusal, match="GAME_OVER"):
        RULES.check(state, 0, parse("accept"))


@pytest.mark.parametrize(("totals", "target", "winner"), [((149, 142), 250, None), ((132, 100), 150, 0)])
def test_the_target_rises_only_when_both_teams_reach_it(totals, target, winner):
    sheet = Sheet(totals=totals).after(DealScore(Contract(Mode.ALL_TRUMPS, NORMAL, 0), (180, 78), (18, 8), None))
    assert (sheet.target, sheet.winner) == (target, winner)


def test_the_deal_passes_on_and_the_last_trick_can_still_be_seen():
    state, kinds = play_out(Mode.NO_TRUMPS, Sheet())
    view = RULES.view(state, None)
    assert kinds[-1] == "deal_started"
    assert (view.phase, view.deal.dealer, view.turn, view.sheet.totals) == (Phase.CUT, 1, 0, (0, 90))
    assert view.last_trick.plays == plays("AC AD AH AS", leader=1)


def test_a_match_that_is_stopped_early_ranks_the_teams_by_their_totals():
    assert RULES.result(start()).winners == ()
    assert RULES.result(replace(start(), sheet=Sheet(totals=(16, 0)))).winners == (0, 2)
