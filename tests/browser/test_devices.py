"""Short screens, blocked sockets, stale tokens, and browsers that lack or refuse things."""

import re

import pytest
from playwright.sync_api import expect

from games.pages.drawing import games_with_pages
from tests.browser.playing import first_legal, make_move, open_table, play_now, play_until, take_seat
from tests.browser.short import out_of_sight
from tests.support.clients import PASSWORD

pytestmark = pytest.mark.slow

BARE_BROWSER = """
  const refuse = () => { throw new DOMException("Refused", "SecurityError"); };
  Object.defineProperty(window, "localStorage", { get: refuse });
  Object.defineProperty(navigator, "clipboard", { value: { writeText: async () => refuse() } });
  window.CSSStyleSheet = window.WebSocket = function () { refuse(); };
  delete window.AudioContext;
  delete window.Notification;
  delete window.matchMedia;
  delete Element.prototype.animate;
"""


@pytest.mark.parametrize("game", [game.name for game in games_with_pages()])
def test_a_short_screen_has_the_trick_the_moves_and_the_hand_in_sight(visit, game):
    page = play_now(visit(viewport={"width": 844, "height": 340}), game)

    for width, height in [(640, 360), (844, 340), (640, 360)]:
        page.set_viewport_size({"width": width, "height": height})
        page.wait_for_selector(".my-turn")
        assert out_of_sight(page) == []
        make_move(page, first_legal(page))


def test_a_page_with_no_socket_and_hardly_a_feature_polls_and_plays(visit):
    ana, rui = visit(), visit("/rules/uno")
    rui.context.add_init_script(BARE_BROWSER)
    rui.goto(open_table(ana, "sobesobe", seats=2, private=True))
    take_seat(rui, "Rui")
    for name in ("Sound", "Tips", "Light or dark", "Copy the link"):
        rui.get_by_role("button", name=name).click()

    ana.click("#start")
    make_move(rui, rui.locator("#do-look"))
    ana.get_by_role("button", name="Good luck!").click()

    expect(rui.locator("#chat-lines")).to_contain_text("Good luck!")
    expect(rui.locator("#announcer")).to_contain_text("Rui looks first.")
    expect(rui.get_by_role("button", name="Sound")).to_have_attribute("aria-pressed", "true")
    assert rui.locator("#offline").is_hidden()


def test_signing_up_in_a_second_tab_leaves_the_first_able_to_move(visit):
    page = visit()
    page.context.add_init_script("delete window.WebSocket")  # so that the move needs the token
    play_now(page, "quarto")
    name = f"tab_{page.url[-6:]}"

    tab = page.context.new_page()
    tab.goto("/accounts/signup/")
    for field, value in {"username": name, "email": f"{name}@example.org", "password1": PASSWORD}.items():
        tab.fill(f'[name="{field}"]', value)
    with tab.expect_navigation():
        tab.keyboard.press("Enter")

    expect(page.locator(".side.bottom")).to_contain_text(name)
    make_move(page, first_legal(page))
    page.click("#undo")
    expect(page.locator("#undos")).to_contain_text("1")


def test_the_light_theme_refuses_automatic_darkening(visit):
    expect(visit(color_scheme="light").locator("html")).to_have_css("color-scheme", re.compile("only"))


def test_a_phone_has_the_open_tables_on_its_first_screen(visit):
    expect(visit(width=360).locator("#open-tables")).to_be_in_viewport(ratio=1)


def test_a_host_in_another_tab_learns_that_somebody_has_come(visit):
    ana = visit()
    link = open_table(ana, "euchre", private=True)
    ana.evaluate("""() => {
      Object.defineProperty(document, "hidden", { value: true });
      OscillatorNode.prototype.start = () => (document.body.dataset.rang = "yes");
      OscillatorNode.prototype.stop = () => {};
    }""")

    take_seat(visit(link), "Rui")

    expect(ana).to_have_title(re.compile("Rui sat down"))
    expect(ana.locator("#announcer")).to_contain_text("Rui sat down")
    expect(ana.locator("body")).to_have_attribute("data-rang", "yes")


def test_a_line_of_chat_on_a_phone_stands_at_its_author_and_covers_no_seat(visit):
    ana = visit(width=360)
    rui = take_seat(visit(open_table(ana, "euchre", private=True)), "Rui")
    ana.click("#fill")
    expect(ana.locator("#felt")).to_be_visible()
    ana.evaluate("scrollTo(0, 0)")

    rui.fill("#chat-text", "A line that is far too long for the bubble to hold it all")
    rui.click("#chat-send")

    expect(ana.locator("#overheard")).to_be_visible()
    bubble, left, right = (ana.locator(part).bounding_box() for part in ("#overheard", "#seat-1", "#seat-3"))
    assert 0 < bubble["x"] - left["x"] - left["width"] < 20
    assert left["y"] < bubble["y"] + bubble["height"] / 2 < left["y"] + left["height"]
    assert bubble["x"] + bubble["width"] <= right["x"]


def test_an_ending_stays_to_be_read_and_comes_back_from_the_sheet(visit):
    page = visit("/play/sobesobe")
    page.clock.install()
    page.click("#switches summary")
    page.check('[name="startPoints"][value="25"]')  # which no single round can shed
    with page.expect_navigation():
        page.get_by_role("button", name="Play now").click()
    play_until(page, "#latest-ending")

    expect(page.locator("#ending")).to_contain_text("Each trick takes")
    expect(page.locator("#ending")).to_be_visible()
    page.clock.fast_forward(10_500)
    expect(page.locator("#ending")).to_be_hidden()
    page.locator("#sheet a").first.click()
    expect(page.locator("#ending")).to_be_focused()
    page.keyboard.press("Escape")
    expect(page.locator("#sheet a").first).to_be_focused()
    page.locator("[data-means]").click()
    expect(page.locator("#toast")).to_contain_text("chooses trump")


def test_two_taps_play_a_card_and_a_forced_one_plays_itself(visit):
    page = visit("/preferences?next=/")
    for label in ("Tap twice", "forced card", "Four suit colours"):
        page.get_by_label(label).check()
    page.get_by_role("button", name="Save").click()
    play_now(page, "euchre")
    card, before = page.locator("button.held:enabled").last, play_until_a_card(page, forced=False)

    card.click()
    expect(card).to_have_attribute("data-chosen", "")
    assert page.input_value("#move-id") == before
    card.click()
    expect(page.locator("#move-id")).not_to_have_value(before)

    expect(page.locator("#move-id")).not_to_have_value(play_until_a_card(page, forced=True))


def play_until_a_card(page, *, forced):
    """Returns that turn's move id. A forced card is left to the page, so each turn is read in one go."""
    turn = """() => document.querySelector(".my-turn")
      && ["#move-id", "[data-forced] button.held", "button.held:enabled"]
        .map((part) => document.querySelector(part)?.value)"""
    while True:
        move_id, is_forced, card = page.wait_for_function(turn).json_value()
        if card and bool(is_forced) == forced:
            return move_id
        if not is_forced:
            first_legal(page).press("Enter")
        expect(page.locator("#move-id")).not_to_have_value(move_id)
