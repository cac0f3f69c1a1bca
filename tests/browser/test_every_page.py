"""The pages that no game's own test passes through: axe finds nothing serious, and each fits its screen."""

import pytest
from playwright.sync_api import expect

from games.pages.drawing import games_with_pages
from tests.browser.playing import assert_accessible, play_now, play_until, signed_in

GAMES = [game.name for game in games_with_pages()]


def assert_all_accessible(page, paths):
    for path in paths:
        assert page.goto(path).ok, path
        assert_accessible(page)


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 360)])
@pytest.mark.slow
def test_a_visitors_pages(visit, scheme, width):
    page = visit("/nowhere", color_scheme=scheme, width=width)
    assert_accessible(page)
    accounts = ["/accounts/signup/", "/accounts/login/", "/accounts/password/reset/"]
    assert_all_accessible(page, ["/", "/new/sobesobe", "/rules/sobesobe", "/leaderboards/", *accounts])


@pytest.mark.slow
def test_a_members_pages(site, visit):
    ana, rui = site.person("W" * 50), site.person("W" * 50)
    waiting, playing, over = (ana.open_table("uno", 10, others=[rui], start=start) for start in (False, True, True))
    rui.ok("POST", f"/api/tables/{over}/leave")
    ana.ok("POST", f"/api/tables/{over}/leave")
    rui.ok("POST", f"/api/tables/{playing}/chat", {"text": "W" * 200})

    page = signed_in(visit, ana, "/", width=360)

    accounts = [f"/accounts/{path}" for path in ("", "email/", "password/change/", "delete/", "logout/")]
    players = [f"/players/{ana.username}/", f"/players/{rui.username}/report/"]
    tables = [f"/t/{waiting}/settings", f"/t/{playing}/leave", f"/t/{playing}/chat", f"/t/{over}"]
    assert_all_accessible(page, ["/", *accounts, *players, *tables])


@pytest.mark.parametrize("game", GAMES)
@pytest.mark.slow
def test_a_table_in_the_dark_has_a_hint_button_that_can_be_pressed(visit, game):
    page = play_now(visit(color_scheme="dark", width=360), game)

    play_until(page, "#ask-hint")

    expect(page.locator("#ask-hint")).to_be_visible()
    page.click("#ask-hint", trial=True)
    assert_accessible(page)
