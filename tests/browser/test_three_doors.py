"""One game of SobeSobe, with one player on gRPC, one on REST and one in a browser."""

import re

import pytest
from playwright.sync_api import expect

from games.sobesobe.contract.spelling import read_card
from tests.browser.playing import make_move, take_seat
from tests.browser.test_sobesobe import boldest
from tests.contracts.sobesobe.rest import move, new_game, next_move
from tests.contracts.sobesobe.streams import Player, as_json, channel_to

ON_GRPC, ON_REST, IN_BROWSER = range(3)


def names(cards):
    return {str(read_card(card["rank"], card["suit"])) for card in cards}


def cards_on(page, within):
    """Every card that this part of the page draws, whether or not it is in sight."""
    drawn = re.findall(r'class="card suit-(\w)"[^>]*><use href="[^"]*#rank-(\w+)"', page.inner_html(within))
    return {rank + suit for suit, rank in drawn}


def check_the_deal(streamed, state, page):
    """Just before a round's first card: three hands of five, and no door shows another's."""
    expect(page.locator("#hand > li")).to_have_count(5)
    hands = names(as_json(streamed.hand)), names(state["playerHand"]["cards"]), cards_on(page, "#hand")
    assert ([len(hand) for hand in hands], len(set.union(*hands))) == ([5, 5, 5], 15)
    assert cards_on(page, "#felt") == hands[IN_BROWSER]


@pytest.mark.slow
def test_each_door_sees_the_same_game_and_only_its_own_cards(site, visit):
    ana, rui = site.person("Ana"), site.person("Rui")
    game = new_game(ana, rui, maxPlayers=3, start=False)
    code = ana.ok("GET", game)["code"]
    page = take_seat(visit(f"/t/{code}"), "Eva")

    with channel_to(site) as channel:
        streamed, deals_checked = Player(channel, ana, game).subscribe(), 0
        ana.ok("POST", f"{game}/start")
        for event in streamed:
            if not event.HasField("player_turn"):
                continue
            turn, state = event.player_turn, rui.ok("GET", f"{game}/state")
            expect(page.locator("#move-id")).to_have_value(f"page-{rui.table(code)['seq']}")
            assert turn.position in state["toAct"]
            if (trick := state["currentTrick"]) and trick["trickNumber"] == 1 and not trick["cardsPlayed"]:
                check_the_deal(streamed, state, page)
                deals_checked += 1
            if turn.position == ON_GRPC:
                streamed.take_turn(turn.action_required)
            elif turn.position == ON_REST:
                move(rui, game, *next_move(state))
            else:
                make_move(page, boldest(page))

    expect(page.locator("#result")).to_contain_text("The prize")
    scores, end = rui.ok("GET", f"{game}/scores"), streamed.all_of("GAME_COMPLETED")[0]
    shown = [int(total.replace("−", "-")) for total in page.locator("#sheet tfoot td").all_inner_texts()]
    assert shown == [score.final_points for score in end.final_scores]
    assert shown == [player["currentPoints"] for player in scores["players"]]
    assert deals_checked == len(scores["scoreHistory"]) == page.locator("#sheet tbody tr").count()
    assert {event.position for event in streamed.all_of("CARDS_EXCHANGED") if event.new_cards} == {ON_GRPC}
