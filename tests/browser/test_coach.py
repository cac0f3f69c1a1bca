import pytest
from playwright.sync_api import expect

from games.sobesobe.bot import BOTS
from games.sobesobe.rules import RULES
from tests.browser.playing import assert_accessible, first_legal, make_move, play_now
from tests.games.specimens import play


def give_up(page):
    """End the game, and come back to its table."""
    table = page.url
    page.click('a[href$="/leave"]')
    page.locator("main form button").first.click()
    page.goto(table)


@pytest.mark.slow
def test_a_person_follows_a_hint_then_reviews_the_game_and_shares_its_replay(visit):
    # Compiled here, the search is on disk for the server's workers, whose low priority can make them very slow at it.
    list(play(RULES, 2, {}, 0, BOTS["hard"], 10))
    page = play_now(visit(width=360), "sobesobe")
    held = []
    page.route("**/hint*", lambda route: held.append(route))
    page.click("#ask-hint")
    expect(page.get_by_text("Thinking…")).to_be_visible()
    while not held:
        page.wait_for_timeout(20)
    held[0].continue_()
    expect(page.locator(".advice")).to_contain_text("Your chance of winning")
    assert_accessible(page)
    for _ in range(6):
        page.wait_for_selector(".my-turn")
        make_move(page, first_legal(page))
    expect(page.locator(".advice")).to_have_count(0)
    give_up(page)

    page.get_by_role("link", name="Review").click()
    expect(page.locator(".chart polyline")).to_be_attached()
    assert_accessible(page)
    page.get_by_role("link", name="Replay").click()
    page.wait_for_url("**/replay")
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    page.get_by_label("Previous move").click()
    expect(page.locator("#count")).to_contain_text("2 / ")
    page.wait_for_url("**/replay?move=2&seat=0")
    assert_accessible(page)

    friend = visit(page.url, java_script_enabled=False)
    expect(friend.locator(".open-hand").first).to_be_visible()
    friend.get_by_label("Next move").click()
    expect(friend.locator("#count")).to_contain_text("3 / ")
