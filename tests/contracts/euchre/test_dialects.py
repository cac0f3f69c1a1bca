"""Where the written API and its real client part ways, and what each leaves unsaid."""

import pytest

from tests.contracts.euchre.client import Client
from tests.games.euchre.deals import dealt

HEARTS = 2
PLAIN = ("AS KS 9C 10C 9D", "QS 10S JC QC 10D", "9S JS KC QD KD", "JH JD AH KH AC")
DEAL = dealt(*PLAIN, turned="9H")
STRONG_ELDEST = dealt("JH JD AH KH AS", turned="9H")
ALL_TRUMPS = dealt("", "", "", "JH JD AH KH QH", turned="9H")


@pytest.fixture(params=[False, True], ids=["contract", "plt"])
def either(request, http):
    return Client(http, plt=request.param).open()


def test_a_session_answers_with_identity_maps_and_a_textual_token(http):
    body = http.post("/api/euchre/session", json={"token": 123, "status": "new"}).json()
    assert body == {"token": "123", "status": "active", "cards": list(range(24)), "suits": [0, 1, 2, 3]}
    assert Client(http, token="123").deal(DEAL, gameNum=0).ok("PATCH", "deal", gameNum=0, status="update", info="")


def test_the_first_bid_tells_the_card_order(either):
    body = either.deal(STRONG_ELDEST).ask_bid(0)
    assert (body["suit"], body["alone"]) == (HEARTS, True)


def test_a_deal_with_pos_is_in_the_contracts_dialect_whatever_its_first_round(contract):
    body = contract.deal(dealt("JH JD AH KH AS", turned="9C"), pos=0).ask_bid(4)
    assert (body["round"], body["suit"]) == (1, HEARTS)


@pytest.mark.parametrize("dialect", ["contract", "plt"])
def test_a_route_can_fix_the_dialect(http, dialect):
    client = Client(http, plt=dialect == "plt", base=f"/api/euchre/{dialect}").open().deal(DEAL)
    misleading = PLAIN[3] if client.plt else f"{PLAIN[3]} 9H"
    assert client.ask_swap(1, misleading) in [*client.numbers("AC 9H"), -1]
    wrong_round = {"round": 0 if client.plt else 2, "pos": 0, "turnCard": client.turned}
    assert client.refused("GET", "bid", **wrong_round) == (400, "INVALID_BID")


def test_plts_reported_bids_are_placed_by_their_count_and_not_by_their_round(plt):
    plt.deal(dealt("", "JH JD AH KH AS", turned="9C")).report_bids(5)
    body = plt.ok("POST", "bid", **plt.bid_fields(5) | {"round": 1})
    assert (body["suit"], body["alone"]) == (HEARTS, True)


def test_passes_after_the_winning_bid_are_echoed_and_ignored(plt):
    plt.deal(DEAL).report_bids(7, "S alone")
    assert [plt.ok("POST", "bid", **plt.bid_fields(count))["suit"] for count in (8, 10)] == [-1, -1]
    assert plt.ask_card(0, 0, PLAIN[0]) in PLAIN[0].split()


def test_a_swap_may_come_before_the_bids_that_caused_it(plt):
    discard = plt.deal(DEAL).ask_swap(2, f"{PLAIN[3]} 9H")
    plt.report_bids(2, "H alone")
    assert plt.ask_swap(2, f"{PLAIN[3]} 9H") == discard
    assert plt.refused("POST", "play", **plt.card_fields(0, 0, "AS")) == (409, "SITTING_OUT")


def test_keeping_the_hand_is_the_turn_card_to_plt_and_minus_one_to_the_contract(plt, contract):
    assert plt.deal(ALL_TRUMPS).ask_swap(0, "JH JD AH KH QH 9H") == plt.number("9H")
    assert contract.deal(ALL_TRUMPS).ask_swap(0, "JH JD AH KH QH") == -1


@pytest.mark.parametrize("kept", ["minus one", "turn card"])
def test_either_way_of_reporting_a_kept_hand_buries_the_turn_card(either, kept):
    either.deal(DEAL).report_bids(0, "H")
    card = -1 if kept == "minus one" else either.turned
    either.ok("POST", "swap", declarerPos=0, turnCard=either.turned, pos=3, card=card)
    assert either.refused("POST", "play", **either.card_fields(0, 3, "9H")) == (409, "CARD_GONE")


@pytest.mark.parametrize("card", ["9H", "AC"])
def test_a_dealer_whose_discard_was_not_reported_may_play_any_of_its_six(contract, card):
    contract.deal(DEAL).report_bids(0, "H")
    for seat, played in enumerate(["AS", "10S", "9S", card]):
        contract.report_card(0, seat, played)
    assert contract.ask_card(1, 3, "JH JD AH KH") in ["JH", "JD", "AH", "KH"]


def test_playable_cards_may_be_joined_by_commas(contract):
    contract.deal(DEAL).report_bids(0, "H")
    fields = {"trickNum": 0, "trickSeq": 0, "pos": 0, "playableCards": [f"{contract.number('9C')},-1,-1"]}
    assert contract.ok("GET", "play", **fields)["card"] == contract.number("9C")


@pytest.mark.parametrize("call", ["H", None], ids=["after a bid", "with no bid"])
def test_the_answer_comes_from_the_list_even_when_the_tracking_disagrees(either, call):
    either.deal(DEAL).report_bids(1, call)
    assert either.ask_card(0, 0, "QD KD") in ["QD", "KD"]
    assert either.ask_card(3, 2, "9S JS") in ["9S", "JS"]


def test_a_trick_may_have_two_cards_with_gaps_and_no_word_of_the_lone_defender(plt):
    plt.deal(dealt("", "", "AS KS 9C 10C 9D", "QS 10S JC QC 9H", turned="AD")).report_bids(6, "H alone")
    plt.ok("POST", "trick", trickNum=0, leadPos=0, status="new")
    plt.report_card(0, 2, "9C")
    assert plt.ask_card(0, 3, "JC QC") == "JC"
    plt.ok("PATCH", "trick", trickNum=0, status="complete")
    plt.report_card(1, 3, "QS")
    assert plt.refused("POST", "play", **plt.card_fields(1, 2, "9D")) == (400, "MUST_FOLLOW_SUIT")
    assert plt.ask_card(1, 2, "AS KS") == "KS"


def test_a_deal_may_end_at_any_point_and_any_deal_starts_afresh(plt):
    for number in (0, 500, 0):
        assert plt.deal(STRONG_ELDEST, number).ask_bid(0)["suit"] == HEARTS
        assert plt.ok("PATCH", "deal", status="complete")["status"] == "complete"
        plt.ok("PATCH", "game", status="complete")


def test_a_new_session_on_a_known_token_forgets_its_deal_and_its_dialect(plt, http):
    plt.deal(DEAL).ask_bid(0)
    again = Client(http, token=plt.fields["token"]).open()
    assert again.refused("PATCH", "deal", dealNum=0, status="update") == (409, "UNKNOWN_DEAL")
    assert again.deal(STRONG_ELDEST).ask_bid(0)["suit"] == HEARTS


def test_a_token_counts_only_for_the_address_that_opened_it(db, client):
    def status(route, address):
        body = {"token": "t", "gameNum": 0, "status": "new"}
        return client.post(f"/api/euchre/{route}", body, "application/json", REMOTE_ADDR=address).status_code

    assert [status("session", "127.0.0.1"), status("game", "127.0.0.2"), status("game", "127.0.0.1")] == [200, 404, 200]


def test_a_defender_with_three_sure_tricks_is_sent_alone_and_its_partner_is_not(contract):
    contract.deal(dealt("", "JH JD AH 9S 9D", turned="9C"), pos=1)
    fields = {"declarerPos": 0, "trumpSuit": HEARTS}
    assert [contract.ok("GET", "defense", **fields, pos=seat)["alone"] for seat in (1, 3)] == [True, False]
    assert contract.refused("POST", "defense", **fields, pos=3, alone=True) == (409, "CANNOT_DEFEND_ALONE")


def test_a_suggestion_replaces_the_reported_move_in_the_reply_but_not_in_the_deal(contract):
    contract.deal(STRONG_ELDEST)
    assert contract.ok("POST", "bid", **contract.bid_fields(0))["suit"] == HEARTS
    assert contract.ask_bid(0)["suit"] == -1
