"""Programs and people at one table, and a page of somebody else's."""

import pytest
from playwright.sync_api import expect

from tests.browser.playing import add_bot, assert_accessible, open_table, signed_in
from tests.browser.test_evening import PLAY_ON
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
    page.get_by_role("link", name="Change").click()
    page.get_by_text("Every option").click()
    page.check('[name="deals"][value="4"]')  # a game to ten can take five times as many
    page.locator("main form button.primary").click()
    with connected(site, "euchre", tmp_path / "mine.py", "--table", address) as process:
        expect(page.locator("#chair-1")).to_contain_text("[BOT] Rex")
        add_bot(page)
        add_bot(page)
        page.locator("#start:enabled").click()
        expect(page.locator("#seat-1")).to_contain_text("[BOT] Rex")
        page.evaluate(PLAY_ON)
        expect(page.locator("#result")).to_be_visible(timeout=240_000)
        printed = process.communicate(timeout=60)[0]
    assert (process.returncode, printed.splitlines()[-1] in ("Won.", "Lost.", "Drew.")) == (0, True), printed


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
    secret = page.get_by_label("Your new token")
    assert secret.input_value().startswith("sobe_")
    assert secret.evaluate(
        "field => field.scrollHeight <= field.clientHeight && field.scrollWidth <= field.clientWidth"
    )
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.wait_for_load_state()
    page.get_by_role("button", name="Copy the token").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()") == secret.input_value()
    assert_accessible(page)
    page.get_by_label("I know that this cannot be undone.").check()
    page.get_by_role("button", name="Make this a bot’s account").click()
    expect(page.get_by_text("This account is a bot’s.")).to_be_visible()
    page.get_by_role("link", name="Bot ladders").click()
    expect(page.get_by_text("House bot hard")).to_be_visible()
    assert_accessible(page)
