"""A far-away server: all that the page's socket carries is 150 ms late each way."""

import pytest
from playwright.sync_api import expect

from tests.browser.playing import play_now, play_until

pytestmark = pytest.mark.slow

# With `window.held` set, what is sent waits until the test lets it go, so that no assertion races the answer.
FAR_AWAY = """
const { send } = WebSocket.prototype;
WebSocket.prototype.send = function (text) {
  const go = (change = (same) => same) => setTimeout(() => send.call(this, change(text)), 150);
  if (window.held && text.includes("action")) window.letGo = go;
  else go();
};
const { set } = Object.getOwnPropertyDescriptor(WebSocket.prototype, "onmessage");
Object.defineProperty(WebSocket.prototype, "onmessage", {
  set(hear) { set.call(this, hear && ((event) => setTimeout(hear, 150, event))); },
});
"""
PLAYABLE = '#hand button[value^="play"]:enabled'


def test_a_tapped_card_answers_at_once_and_returns_if_it_is_refused(visit):
    page = visit()
    page.add_init_script(FAR_AWAY)
    play_until(play_now(page, "uno"), PLAYABLE)
    card = page.locator(f'#hand button[value="{page.locator(PLAYABLE).first.get_attribute("value")}"]').first
    before = page.input_value("#move-id")
    page.evaluate("window.held = true")

    assert card.evaluate("card => (card.click(), card.classList.contains('tapped'))")
    page.evaluate("letGo((text) => text.replace('play', 'juggle'))")

    expect(page.locator("#toast")).not_to_be_empty()
    expect(page.locator(".tapped")).to_have_count(0)
    assert page.input_value("#move-id") == before

    card.evaluate("card => (card.click(), letGo())")
    expect(page.locator("#move-id")).not_to_have_value(before)
    expect(page.locator(".tapped")).to_have_count(0)
