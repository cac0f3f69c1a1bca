import re
from functools import partial

import pytest
from playwright.sync_api import expect

from tests.browser.playing import add_bot, assert_accessible, first_legal, make_move, open_table, take_seat


def sit_down(visit):
    """Ana and Rui at a game of SobeSobe with a turn clock. Rui is to call trump."""
    ana = visit()
    rui = take_seat(visit(open_table(ana, "sobesobe", name="Ana", seats=2, private=True, clock=300)), "Rui")
    ana.click("#start")
    expect(rui.locator("#do-look")).to_be_visible()
    return ana, rui


@pytest.fixture
def pair(visit):
    return sit_down(visit)


def hand(page):
    return [card.get_attribute("data-fly") for card in page.locator("#hand .held").all()]


def test_a_turn_shows_in_the_title_and_on_a_clock_that_runs(pair):
    ana, rui = pair

    expect(rui).to_have_title(re.compile("Your turn"))
    expect(ana).not_to_have_title(re.compile("Your turn"))
    clock = ana.get_by_role("group", name="Rui").get_by_role("timer")
    expect(clock).not_to_have_text(clock.inner_text())


def test_a_reload_and_a_second_tab_keep_the_seat(pair):
    _, rui = pair
    make_move(rui, rui.locator("#do-look"))
    cards = hand(rui)

    rui.reload()
    tab = rui.context.new_page()
    tab.goto(rui.url)

    assert len(cards) == 2
    assert hand(rui) == hand(tab) == cards
    make_move(tab, tab.locator("#do-trump-c"))
    expect(rui.locator("#hand > li")).to_have_count(5)


def test_a_page_says_that_it_is_offline_and_catches_up_on_return(pair):
    ana, rui = pair
    for page in pair:
        page.context.set_offline(True)
    expect(ana.locator("#offline")).to_be_visible()
    rui.click("#do-look")
    expect(rui.locator("#toast")).to_contain_text("did not reach the table")

    rui.context.set_offline(False)
    make_move(rui, rui.locator("#do-look"))
    assert not hand(ana)
    ana.context.set_offline(False)

    expect(ana.locator("#hand > li")).to_have_count(2)
    expect(ana.locator("#offline")).to_be_hidden()


def test_ticks_focus_and_closed_panels_survive_another_players_move(pair):
    ana, rui = pair
    make_move(rui, rui.locator("#do-look"))
    make_move(rui, rui.locator("#do-trump-c"))
    ana.click("#sheet summary")
    box = ana.locator('[name="with"]').first
    box.check()

    make_move(rui, rui.locator("#do-exchange"))

    expect(ana.locator("#log")).to_contain_text("Rui keeps all five")
    expect(box).to_be_checked()
    expect(box).to_be_focused()
    expect(ana.locator("#sheet table")).to_be_hidden()


@pytest.mark.slow
def test_a_finished_trick_is_held_and_the_page_outlives_a_restart(visit, new_server):
    server = new_server(SOBESOBE_BOT_PACE="600").start()
    ana, rui = pair = sit_down(partial(visit, server=server))
    ana.clock.install()
    rui.clock.install()
    for page, button in [(rui, "#do-look"), (rui, "#do-trump-c"), (rui, "#do-exchange"), (ana, "#do-exchange")]:
        make_move(page, page.locator(button))
    for page in (rui, ana):
        expect(page.locator("#prompt")).to_contain_text("play a card")
        make_move(page, first_legal(page))
    expect(rui.locator(".trick.taken")).to_be_visible()
    winner, loser = pair if ana.locator(".my-turn").count() else pair[::-1]

    make_move(winner, first_legal(winner))
    server.kill()
    expect(loser.locator("#offline")).to_be_visible()
    expect(loser.locator(".trick.taken > li")).to_have_count(2)

    server.start()
    loser.clock.fast_forward(600_000)
    expect(loser.locator("#trick > li")).to_have_count(1)
    expect(loser.locator("#offline")).to_be_hidden()
    make_move(loser, first_legal(loser))


def test_the_second_click_of_a_double_click_makes_no_move(pair):
    _, rui = pair
    make_move(rui, rui.locator("#do-look"))

    rui.locator("#do-trump-h").hover()
    rui.mouse.down(click_count=2)
    rui.mouse.up(click_count=2)
    make_move(rui, rui.locator("#do-trump-c"))

    expect(rui.locator(".facts")).to_contain_text("Clubs")


def test_the_lobby_and_the_waiting_room_update_live(visit):
    rui, ana = visit(), visit(width=360)
    code = open_table(ana, "sobesobe", name="Ana", seats=3).rpartition("/")[2]
    listed = rui.locator(f"#table-{code}")
    expect(listed).to_contain_text("1 of 3")
    add_bot(ana, "easy")
    expect(listed).to_contain_text("2 of 3")

    rui.get_by_label("Enter the code").fill(code.lower())
    rui.keyboard.press("Enter")
    take_seat(rui, "Rui")
    assert_accessible(ana)
    ana.get_by_role("button", name="Remove Rui").click()
    expect(rui.locator("#join")).to_be_visible()

    ana.click("#start")
    expect(rui.locator(".facts")).to_contain_text("Spectator")
    expect(rui.locator(".invitation")).to_be_hidden()


def test_a_line_of_chat_shows_over_the_felt_only_while_the_chat_is_out_of_sight(pair):
    ana, rui = pair
    rui.set_viewport_size({"width": 360, "height": 740})
    rui.evaluate("scrollTo(0, 0)")

    rui_hears = rui.locator("#overheard")
    ana.get_by_role("button", name="Good luck!").click()
    expect(rui_hears).to_have_text("AnaGood luck!")
    rui_hears.click()
    expect(rui.locator("#chat-lines li")).to_be_in_viewport()

    rui.get_by_role("button", name="Thanks!").click()
    expect(ana.locator("#chat-lines")).to_contain_text("Thanks!")
    assert ana.locator("#overheard").is_hidden()


def test_the_theme_is_remembered_and_sound_is_off_until_asked_for(visit):
    page = visit(color_scheme="light")
    page.get_by_role("button", name="Light or dark").click()
    open_table(page, "sobesobe", private=True)
    expect(page.locator("html")).to_have_css("color-scheme", "dark")

    sound = page.get_by_role("button", name="Sound")
    expect(sound).to_have_attribute("aria-pressed", "false")
    sound.click()
    page.reload()
    expect(sound).to_have_attribute("aria-pressed", "true")
