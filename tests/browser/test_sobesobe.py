import pytest
from playwright.sync_api import expect

from tests.browser.playing import (
    LEGAL,
    add_bot,
    assert_accessible,
    open_table,
    play_now,
    play_until,
    play_without_script,
    take_seat,
)


def boldest(page):
    """Hearts blind and always in, which makes for a short game."""
    blind = page.locator('[value="blind H"]')
    return blind if blind.count() else page.locator(LEGAL).first


@pytest.mark.slow
def test_two_people_and_a_bot_play_a_whole_game_from_the_home_page_and_then_a_rematch(visit):
    ana, rui = visit(), visit(width=360)
    code = open_table(ana, "sobesobe", name="Ana", seats=3).rpartition("/")[2]
    rui.click(f"#table-{code} a")
    take_seat(rui, "Rui")
    add_bot(ana)
    ana.click("#start")

    while not ana.locator("#result").count():
        for page in (ana, rui):
            # Everyone exchanges at once, so a button may be gone by the time that it is pressed: do not wait for it.
            if page.locator("#table:not(.sending) .my-turn").count():
                boldest(page).evaluate_all("buttons => buttons[0]?.click()")
            page.wait_for_timeout(20)

    for page in (ana, rui):
        expect(page.locator("#result")).to_contain_text("The prize")
        assert_accessible(page)
    totals = [page.locator("#sheet tfoot td").all_inner_texts() for page in (ana, rui)]
    assert totals[0] == totals[1]
    assert min(int(total.replace("−", "-")) for total in totals[0]) <= 0

    ana.click("#rematch")
    expect(ana.locator("#next")).to_contain_text("Waiting for Rui")
    rui.get_by_role("button", name="Play again").click()
    expect(ana.locator(".facts")).to_contain_text("1")


def test_a_round_is_played_with_the_keyboard_alone_and_announced(visit):
    page = play_now(visit(reduced_motion="no-preference"), "sobesobe")

    while page.locator("#sheet tbody tr").count() < 1:
        page.wait_for_selector(".my-turn")
        before = page.input_value("#move-id")
        page.keyboard.press("ArrowRight")
        page.keyboard.press("Enter")
        expect(page.locator("#move-id")).not_to_have_value(before)
        expect(page.locator("#live :focus")).to_have_count(1)

    expect(page.locator("#announcer")).to_contain_text("Scores:")


def test_a_round_is_played_without_javascript(visit):
    page = play_now(visit(java_script_enabled=False), "sobesobe")

    play_without_script(page, "#sheet tbody tr")

    expect(page.locator("#log")).to_contain_text("Scores:")


def test_picked_cards_are_exchanged_and_too_many_are_refused(visit):
    page = play_now(visit(width=360), "sobesobe")
    play_until(page, "#do-exchange")
    boxes = page.locator('[name="with"]')
    picked = [box.get_attribute("value") for box in boxes.all()[:3]]
    for box in boxes.all()[:4]:
        box.check()

    page.click("#do-exchange")
    expect(page.locator("#toast")).to_contain_text("three cards at most")
    boxes.nth(3).uncheck()
    assert_accessible(page)
    page.click("#do-exchange")

    for card in picked:
        expect(page.locator(f'#hand [data-fly="{card}"]')).to_have_count(0)
    expect(page.locator("#hand > li")).to_have_count(5)


def test_an_illegal_card_says_why(visit):
    page = play_now(visit(), "sobesobe")
    barred = "#felt:not(:has(#do-exchange)) #hand [data-why]"
    play_until(page, f"{barred}, #result")
    while page.locator("#result").count():  # a whole game may pass with every card legal
        page.click("#rematch")
        expect(page.locator("#result")).to_have_count(0)
        play_until(page, f"{barred}, #result")

    # By its left edge, under which lies the card before it.
    box = page.locator(f"{barred} button").last.bounding_box()
    page.mouse.click(box["x"] + box["width"] * 0.15, box["y"] + box["height"] / 2)

    expect(page.locator("#toast")).to_contain_text("must")
    expect(page.locator(f"{barred} button").first).to_be_disabled()
    assert_accessible(page)
