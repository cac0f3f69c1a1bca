"""Strangers who find each other, a rating that is claimed, and friends."""

import shutil

import pytest
from playwright.sync_api import expect

from tests.browser.playing import assert_accessible, signed_in
from tests.support.server import Server

pytestmark = pytest.mark.slow

#: In the page itself: asking it from here for every move would take twice as long.
KEEP_PLAYING = """() => setInterval(() => {
  const moves = [...document.querySelectorAll('.my-turn button[name="action"]:enabled:not([data-optional])')];
  (moves.find((move) => move.value.startsWith("play")) ?? moves[0])?.click();
}, 100)"""
NOTIFICATIONS = """
window.shown = [];
window.Notification = class {
  static permission = "granted";
  constructor(title) { shown.push(title); }
};
"""


@pytest.fixture(scope="module")
def server(tmp_path_factory, migrated_folder):
    folder = shutil.copytree(migrated_folder, tmp_path_factory.mktemp("strangers") / "data")
    server = Server(folder, clocked=True).start()
    yield server
    server.stop()
    server.check_log()


def seek(page, game):
    page.click(f'.shelf [name="people"][value="{game}"]')
    page.wait_for_url("**/t/*")
    return page


def test_three_strangers_press_play_with_people_and_finish_a_game_together(visit, server):
    first = seek(visit(server=server), "uno")
    expect(first.locator("#countdown")).to_contain_text(" s")
    assert_accessible(first)
    second = visit(server=server, width=360)
    assert_accessible(second)
    second.click("#wanted-uno")
    expect(first.locator(".chair:not(.free)")).to_have_count(2)
    server.advance(20)
    expect(first.locator("#felt")).to_be_visible()
    third = visit(server=server)
    expect(third.locator("#crowd")).to_contain_text("2 people are playing.")
    pages = [first, second, seek(third, "uno")]
    assert first.url == second.url == third.url
    expect(third.locator("#hand")).to_be_attached()
    for page in pages:
        page.evaluate(KEEP_PLAYING)
    for page in pages:
        expect(page.locator("#rematch")).to_be_visible(timeout=720_000)


def test_a_player_whose_rated_opponent_walks_away_claims_the_win_and_sees_the_rating_change(visit, server):
    ana, ben = server.person("Ana"), server.person("Ben")
    code = ana.open_table("quarto", 2, others=[ben])
    ana.move(code, "select 0")
    ben.move(code, "place 0")
    page, gone = (signed_in(visit, person, f"/t/{code}", server=server) for person in (ana, ben))
    expect(page.locator("#stakes")).to_contain_text("Rated")
    expect(page.locator("#seat-1 .rating")).to_have_text("1000?")
    gone.close()
    server.advance(121)
    page.reload()
    page.get_by_role("button", name="claim the win").click()
    expect(page.locator("#result h2")).to_have_text("You win!")
    expect(page.locator("#your-rating")).to_be_visible()
    points = ana.ok("GET", f"/api/players/{ana.username}")["ratings"]["quarto"]["points"]
    expect(page.locator("#your-rating .change")).to_have_text(f"+{points - 1000}")
    assert_accessible(page)


def test_a_friend_is_seen_online_invited_on_any_page_and_told_of_their_turn(visit, site):
    ana, ben = site.person("Ana"), site.person("Ben")
    slow = ana.open_table("quarto", 2, others=[ben], turnSeconds=24 * 3600)
    host = signed_in(visit, ana, "/friends/")
    host.get_by_role("button", name="Add as a friend").click()
    guest = signed_in(visit, ben, "/notices/", width=360)
    guest.add_init_script(NOTIFICATIONS)
    guest.get_by_role("button", name="Accept").click()
    guest.get_by_label("By a browser notification").check()
    guest.get_by_role("button", name="Save").click()
    guest.goto("/rules/uno")
    ana.move(slow, "select 0")
    guest.wait_for_function("() => shown.length")
    assert guest.evaluate("shown") == ["Your turn at Quarto"]

    host.reload()
    expect(host.locator(".online")).to_be_visible()
    assert_accessible(host)
    host.get_by_text("Invite", exact=True).click()
    host.get_by_role("button", name="Euchre").click()
    expect(guest.locator("#calls")).to_contain_text("Ana invites you to play Euchre.")
    assert_accessible(guest)
    guest.get_by_role("button", name="Join").click()
    expect(host.locator(".chair:not(.free)")).to_have_count(2)
    guest.wait_for_url(host.url)
