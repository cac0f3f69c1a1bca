"""Programs and people at one table, and a page of somebody else's."""

import pytest
from playwright.sync_api import expect

from tests.browser.playing import add_bot, assert_accessible, open_table, play_until, signed_in
from tests.clients.connecting import connected
from tests.clients.test_the_page import FUNCTION

FIRST_MESSAGE = """([address, token]) => new Promise((resolve, reject) => {
  const socket = new WebSocket(address, ["bearer", token]);
  socket.onmessage = (message) => resolve(JSON.parse(message.data));
  socket.onerror = reject;
})"""


@pytest.mark.slow
def test_the_manuals_function_finishes_a_game_against_a_person(visit, site, tmp_path):
    (tmp_path / "mine.py").write_text(FUNCTION)
    page = visit()
    address = open_table(page, "euchre", private=True)
    with connected(site, "euchre", tmp_path / "mine.py", "--table", address) as process:
        expect(page.locator("#chair-1")).to_contain_text("[BOT] Rex")
        add_bot(page)
        add_bot(page)
        page.locator("#start:enabled").click()
        expect(page.locator("#seat-1")).to_contain_text("[BOT] Rex")
        play_until(page)
        printed = process.communicate(timeout=60)[0]
    assert (process.returncode, printed.splitlines()[-1] in ("Won.", "Lost.")) == (0, True), printed


@pytest.mark.slow
def test_a_page_on_an_allowed_origin_opens_the_socket_and_no_other_does(browser, site, new_server):
    server = new_server(SOBESOBE_CORS_ORIGINS=site.url).start()
    ana = server.person()
    address = f"{server.ws_url}/ws/tables/{ana.open_table('quarto', 2, start=False)}"
    with browser.new_context(bypass_csp=True) as context:
        page = context.new_page()
        page.goto(f"{site.url}/health")
        assert page.evaluate(FIRST_MESSAGE, [address, ana.token])["seat"] == 0
        page.goto(f"http://localhost:{site.port}/health")
        assert page.evaluate(FIRST_MESSAGE, [address, ana.token])["error"]["code"] == "FORBIDDEN"
    assert ana.token not in server.log


def test_a_token_is_made_under_settings_and_the_account_declared(visit, site):
    page = signed_in(visit, site.person("Rex"), "/accounts/", width=360)
    page.get_by_role("link", name="Tokens and bots").click()
    page.get_by_label("What is it for?").fill("laptop")
    page.keyboard.press("Enter")
    assert page.get_by_label("Your new token").input_value().startswith("sobe_")
    assert_accessible(page)
    page.get_by_label("I know that this cannot be undone.").check()
    page.get_by_role("button", name="Make this a bot’s account").click()
    expect(page.get_by_text("This account is a bot’s.")).to_be_visible()
    page.get_by_role("link", name="Bot ladders").click()
    expect(page.get_by_text("House bot hard")).to_be_visible()
    assert_accessible(page)
