import re

import pytest
from playwright.sync_api import expect

from tests.browser.playing import assert_accessible, make_move, open_table, play_now, play_until
from tests.contracts.quarto import client
from tests.games.quarto.scripts import TOP_ROW, mover


def button(page, move):
    return page.locator(f'button[name="action"][value="{move}"]')


def table_for_two_at_one_device(page):
    open_table(page, "quarto", name="Ana", private=True)
    page.fill("#companion", "Bo")
    page.get_by_role("button", name="Play on this device").click()
    page.locator("#start:enabled").click()
    expect(page.locator("#prompt")).to_have_text("Choose a piece for Bo")


def test_a_player_in_the_browser_calls_the_line_that_a_player_on_the_protocol_missed(visit, site):
    with client.Rooms(site) as rooms:
        host = rooms.create("<i>Host</i>").json()
        socket = rooms.connect(host)
        page = visit(f"/t/{host['roomId']}", width=360)
        page.get_by_label("Your name").fill("Ana")
        page.click("#join")
        assert client.expect(socket, "PLAYER_JOINED") == {"playerName": "Ana"}
        assert socket.until(lambda message: "game" in message)["game"]["status"] == "playing"

        for index, move in enumerate([*TOP_ROW, "select 15"]):
            if mover(index) == 0:
                socket.send(client.message_for(move))
            else:
                button(page, move).click()
            socket.until(lambda message: "game" in message)
        expect(page.locator("#prompt")).to_have_text("Place the piece from <i>Host</i>")
        expect(page.locator("#given")).to_contain_text("tall, dark, square, hollow")
        expect(page.get_by_role("img", name="B1: short dark round solid piece")).to_be_visible()
        expect(page.locator("#announcer")).to_contain_text("hands over the tall dark square hollow piece")
        assert host["playerId"] not in page.content()
        assert_accessible(page)

        page.get_by_role("button", name="Quarto!").click()
        ending = socket.until(lambda message: message["type"] == "GAME_OVER")
    assert (ending["winner"], ending["winningLine"]) == (1, [0, 1, 2, 3])
    expect(page.locator("#result")).to_contain_text(re.compile(r"You win!\s+Every piece in the line is short, solid\."))
    assert [cell.get_attribute("id") for cell in page.locator("td.wins").all()] == [f"square-{at}" for at in range(4)]
    assert_accessible(page)


def test_two_people_play_at_one_device_and_a_wrong_press_says_why(visit):
    page = visit()
    table_for_two_at_one_device(page)
    page.click("#call")
    expect(page.locator("#toast")).to_have_text("No line of four pieces shares a trait.")
    page.click("#square-5")
    expect(page.locator("#toast")).to_contain_text("You have no piece to place")

    make_move(page, button(page, TOP_ROW[0]))
    expect(page.locator("#prompt")).to_have_text("Place the piece from Ana")
    for move in TOP_ROW[1:]:
        make_move(page, button(page, move))
    page.click("#call")
    expect(page.locator("#log")).to_contain_text("Quarto! Ana wins with the line from A1 to D1.")


def test_the_tab_key_leads_from_one_move_to_the_next_through_a_whole_game_with_a_bot(visit):
    def next_by_tab(page):
        expect(page.locator("#prompt")).to_be_focused()
        page.keyboard.press("Tab")
        while page.locator("#ask-hint:focus, #undo:focus").count():
            page.keyboard.press("Tab")
        return page.locator('.slot[name="action"]:focus')

    page = play_now(visit(), "quarto")
    page.focus("#prompt")
    play_until(page, choose=next_by_tab)
    expect(page.locator("#rematch")).to_be_visible()


@pytest.mark.slow
def test_a_whole_game_is_played_with_javascript_off(visit):
    page = visit(java_script_enabled=False, width=360)
    table_for_two_at_one_device(page)
    page.click("#call")
    expect(page.get_by_text("No line of four pieces shares a trait.")).to_be_visible()
    for move in [*TOP_ROW, "quarto"]:
        with page.expect_navigation():
            button(page, move).click()
    expect(page.locator("td.wins")).to_have_count(4)
    expect(page.locator("#prompt")).to_have_text(re.compile("(Ana|Bo) wins"))


def test_the_rules_page_names_the_pieces_in_its_examples(visit):
    page = visit("/rules/quarto", width=360)
    hollow_line = page.locator("figure", has_text="all four are hollow")
    expect(hollow_line.get_by_role("img", name="hollow piece")).to_have_count(4)
    assert_accessible(page)
