import pytest
from playwright.sync_api import expect

from tests.browser.playing import LEGAL, assert_accessible, play_now, play_until
from tests.support.stores import eventually


def boldest(page):
    """Always alone, which is mostly euchred and makes for a short game."""
    alone = page.locator(f'{LEGAL}[value$=" alone"]')
    return (alone if alone.count() else page.locator(LEGAL)).first


@pytest.mark.slow
def test_a_person_finishes_a_game_with_three_bots_on_a_phone(visit):
    page = play_now(visit(width=360), "euchre")
    play_until(page, ".my-turn #do-pass", boldest)
    expect(page.locator(".facts")).to_contain_text("Turned")
    expect(page.locator("#hand > li")).to_have_count(5)
    assert_accessible(page)

    play_until(page, "#result", boldest)

    low, high = sorted(int(total) for total in page.locator("#sheet tfoot td").all_inner_texts())
    assert low < 10 <= high
    expect(page.locator("#log")).to_contain_text(f"win the game, {high} to {low}.")
    assert_accessible(page)


def test_a_deal_is_played_with_the_keyboard_alone_and_announced(visit):
    page = play_now(visit(), "euchre")
    # The live region keeps only its last few lines, so listen as a screen reader does.
    page.locator("#announcer").evaluate("""region => {
        window.said = "";
        new MutationObserver(changes => changes.forEach(change => said += change.addedNodes[0]?.textContent ?? ""))
            .observe(region, { childList: true });
    }""")

    while page.wait_for_selector(".my-turn") and not page.locator("#sheet tbody tr").count():
        before = page.input_value("#move-id")
        page.keyboard.press("ArrowRight")
        page.keyboard.press("Enter")
        expect(page.locator("#move-id")).not_to_have_value(before)

    eventually(lambda: "score" in page.evaluate("said"))


@pytest.mark.slow
def test_a_deal_is_played_without_javascript(visit):
    page = play_now(visit(java_script_enabled=False), "euchre")
    address = page.url

    while not page.locator("#sheet tbody tr").count():
        if page.locator(".my-turn").count():
            with page.expect_navigation():
                boldest(page).press("Enter")
        else:
            page.goto(address)

    expect(page.locator("#log")).to_contain_text("score")


def test_the_rules_show_the_bowers_above_the_ace(visit):
    page = visit("/rules/euchre", width=360)

    cards = page.locator(".example").first.get_by_role("img")
    for place, name in enumerate(["Jack of Hearts", "Jack of Diamonds", "Ace of Hearts"]):
        expect(cards.nth(place)).to_have_accessible_name(name)
    assert_accessible(page)
