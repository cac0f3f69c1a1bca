import pytest
from playwright.sync_api import expect

from tests.browser.playing import (
    LEGAL,
    assert_accessible,
    make_move,
    open_table,
    play_now,
    play_until,
    signed_in,
    take_seat,
)

MARKUP = "<b>Hi</b> & 🎉 שלום"
HOLDS_A_WILD = 0


def a_card_if_any(page):
    plays = page.locator(f'{LEGAL}[value^="play"]')
    return plays.first if plays.count() else page.locator(LEGAL).first


def pair(visit, **options):
    ana = visit(**options)
    return ana, take_seat(visit(open_table(ana, "uno", seats=2), width=360), "Bo")


def say(page, text):
    page.fill("#chat-text", text)
    page.press("#chat-text", "Enter")


@pytest.mark.slow
def test_two_people_chat_and_play_to_the_end(visit):
    ana, bo = pair(visit)
    say(ana, MARKUP)
    expect(bo.locator("#chat-lines .text")).to_have_text([MARKUP])
    expect(ana.locator("#chat-text")).to_have_value("")
    expect(ana.locator("#chat-text")).to_be_focused()

    ana.click("#start")
    expect(bo.locator("#hand > li")).to_have_count(7)
    bo.fill("#chat-text", "A draft")
    bo.get_by_role("button", name="Good luck!").click()
    expect(ana.locator("#chat-lines .text")).to_have_text([MARKUP, "Good luck!"])
    expect(bo.locator("#chat-text")).to_have_value("A draft")

    ana.get_by_role("link", name="Edit").click()
    expect(ana.get_by_label("Edit your message")).to_have_value(MARKUP)
    say(ana, "Hello")
    expect(bo.locator("#chat-lines li").first).to_contain_text("Hello")
    bo.get_by_role("link", name="Edit").click()
    bo.get_by_role("button", name="Delete").click()
    expect(ana.locator("#chat-lines li").last).to_contain_text("Message deleted")
    for page in (ana, bo):
        assert_accessible(page)

    while not ana.locator("#result").count():
        mover = ana if ana.locator(".my-turn").count() else bo
        make_move(mover, a_card_if_any(mover))
        for page in (ana, bo):
            expect(page.locator("#move-id")).to_have_value(mover.input_value("#move-id"))
    assert sorted(page.locator("#result h2").inner_text() == "You win!" for page in (ana, bo)) == [False, True]
    bo.reload()
    expect(bo.locator("#chat-lines .text")).to_have_text(["Hello"])


@pytest.fixture
def seeded(visit, site):
    """`seeded(seed)`: a browser as host of a game of two whose deal is known, and the other player."""

    def deal(seed, **options):
        ana, bo = site.person("Ana"), site.person("Bo")
        lobby = ana.ok("POST", "/api/lobbies", {"name": "Friday", "capacity": 2})["lobby_id"]
        code = bo.ok("POST", f"/api/lobbies/{lobby}/join")["code"]
        ana.ok("POST", "/api/games", {"lobby_id": lobby, "seed": seed})
        return signed_in(visit, ana, f"/t/{code}", **options), ana, bo, code

    return deal


@pytest.mark.parametrize("scripts", [True, False])
def test_a_wild_is_played_by_picking_a_named_colour(seeded, scripts):
    page, _, bo, code = seeded(HOLDS_A_WILD, width=360, java_script_enabled=scripts)
    page.get_by_role("button", name="Play Wild and choose Blue").click()
    expect(page.locator("#color")).to_have_text("Blue")
    expect(page.get_by_role("img", name="Top card: Wild")).to_be_visible()
    assert bo.table(code)["view"]["color"] == "blue"


@pytest.mark.slow
def test_a_hand_of_25_can_be_tapped_on_a_phone_and_a_misfit_says_why(seeded):
    page, ana, bo, code = seeded(0, width=360)
    while len((table := ana.table(code))["view"]["hand"]) < 25 or table["toAct"] != [0] or table["view"]["drawn"]:
        (ana, bo)[table["toAct"][0]].move(code, "pass" if table["view"]["hasDrawn"] else "draw")
    expect(page.locator(".my-turn #do-draw")).to_be_visible()
    expect(page.locator("#hand > li")).to_have_count(25)

    page.locator("#hand").scroll_into_view_if_needed()
    covered = page.evaluate(
        """[...document.querySelectorAll("#hand > li")].filter((place) => {
            const { x, y } = place.getBoundingClientRect();
            return [2, 30].some((offset) => !place.contains(document.elementFromPoint(x + offset, y + offset)));
        }).map((place) => place.id)"""
    )
    assert covered == []
    page.locator("#hand > li[data-why]").first.click(position={"x": 10, "y": 10})
    expect(page.locator("#toast")).to_have_text("Match the colour, number or symbol in play.")
    assert_accessible(page)


def test_a_game_with_bots_is_played_by_keyboard_and_announced(visit):
    page = play_now(visit(), "uno")
    play_until(page, choose=a_card_if_any)
    expect(page.locator("#announcer")).to_contain_text("wins the game.")
    assert_accessible(page)


def test_the_rules_page_names_every_card(visit):
    page = visit("/rules/uno", width=360)
    for name in ("Red 1", "Green Skip", "Blue Reverse", "Yellow Draw Two", "Wild Draw Four"):
        expect(page.get_by_role("img", name=name)).to_be_visible()
    assert_accessible(page)
