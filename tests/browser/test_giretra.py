import re

import pytest
from playwright.sync_api import expect

from tests.browser.playing import (
    LEGAL,
    add_bot,
    assert_accessible,
    make_move,
    open_table,
    play_now,
    play_until,
    play_without_script,
    take_seat,
)
from tests.contracts.giretra.servers import bot_server, register

SCORED = "#sheet tbody tr"


@pytest.mark.slow
def test_a_person_finishes_a_deal_by_keyboard_with_a_remote_partner(site, visit):
    with bot_server() as bot:
        level = register(site, "Soa", bot.url)
        page = visit()
        open_table(page, "giretra")
        for seated in ("easy", level, "easy"):
            add_bot(page, seated)
        page.click("#start")
        expect(page.locator("#seat-2 .name")).to_have_text("Soa")
        play_until(page, "#hand button:enabled")
        expect(page.locator(".facts")).to_contain_text(re.compile(r"Contract.*Card points\s*Us \d+ · Them \d+", re.S))
        assert_accessible(page)
        play_until(page, SCORED)
        taken = re.findall(r"\((\d+)\)", page.locator(SCORED).first.inner_text())
        assert sum(map(int, taken)) in (130, 162, 258)
        assert len(bot.bodies("choose-card")) >= 8


def test_on_a_phone_the_opener_sees_each_mode_s_stake_and_then_what_a_reply_means(visit):
    page = visit(width=360)
    page.click('a[href="/new/giretra"]')
    page.get_by_label("Your name").fill("Ana")
    page.get_by_text("Every option").click()
    page.get_by_label("Seat 4").check()
    page.get_by_role("button", name="Open the table").click()
    friend = visit(page.url, width=360)
    take_seat(friend, "Bea")
    add_bot(page, "easy")
    add_bot(page, "easy")
    page.click("#start")
    expect(page.get_by_role("button", name="No trumps 52 points")).to_be_enabled()
    expect(page.locator("#do-accept")).to_have_count(0)
    make_move(page, page.locator("#do-announce-no-trumps"))

    expect(friend.locator("#standing")).to_contain_text("Them · 52 points")
    expect(friend.locator("#do-accept")).to_contain_text("and stop higher bids")
    expect(friend.locator("#do-double-no-trumps")).to_contain_text("for 104 points")
    expect(friend.locator("#do-announce-hearts")).to_be_disabled()
    friend.locator("#ladder > span").nth(2).click()
    expect(friend.locator("#toast")).to_have_text("An announcement must be higher than the current bid.")
    assert_accessible(friend)


@pytest.mark.slow
def test_the_deck_is_cut_at_a_chosen_card_and_the_deal_played_with_no_javascript(visit):
    page = visit(java_script_enabled=False)
    page.click('a[href="/new/giretra"]')
    page.get_by_label("Your name").fill("Ana")
    page.get_by_text("Every option").click()
    page.get_by_label("Seat 2").check()
    page.get_by_role("button", name="Open the table").click()
    for _ in range(3):
        add_bot(page, "easy")
    page.click("#start")
    expect(page.locator(f"#ribbon {LEGAL}")).to_have_count(21)
    page.get_by_role("button", name="Cut 9 cards from the top").click()
    expect(page.locator("#hand > li")).to_have_count(5)
    play_without_script(page, SCORED)
    expect(page.locator("#log")).to_contain_text("Deal 2")


def test_the_rules_page_fits_a_phone_and_leads_to_a_table(visit):
    page = visit("/rules/giretra", width=360)
    assert_accessible(page)
    play_now(page, "giretra")
