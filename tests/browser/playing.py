"""What a person does at the site, in any game."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.clients import PASSWORD

LEGAL = 'button[name="action"]:enabled'


def play_now(page, game):
    """From the home page to a table with bots."""
    page.click(f'button[name="game"][value="{game}"]')
    expect(page.locator("#felt")).to_be_visible()
    page.wait_for_load_state()  # the table shows before its script has run
    return page


def open_table(page, game, *, name="Ana", seats=None, private=False, clock=None):
    """From the home page to a waiting room. Returns its address."""
    page.click(f'a[href="/new/{game}"]')
    page.get_by_label("Your name").fill(name)
    if seats:
        page.check(f'[name="capacity"][value="{seats}"]')
    if clock:
        page.select_option('[name="turn_seconds"]', str(clock))
    page.get_by_label("Private table").set_checked(private)
    page.get_by_role("button", name="Open the table").click()
    expect(page.locator("#waiting")).to_be_visible()
    page.wait_for_load_state()
    return page.url


def take_seat(page, name):
    page.get_by_label("Your name").fill(name)
    page.click("#join")
    expect(page.locator("#leave")).to_be_visible()
    page.wait_for_load_state()
    return page


def add_bot(page, level="normal"):
    bots = page.get_by_text("Bot: ")
    seated = bots.count()
    page.select_option("#level", level)
    page.click("#add-bot")
    expect(bots).to_have_count(seated + 1)


def make_move(page, button):
    """Press a move's button from the keyboard, and wait until the page shows that the game has moved on."""
    before = page.input_value("#move-id")
    button.press("Enter")
    page.wait_for_selector(f'#move-id:not([value="{before}"])', state="attached")


def first_legal(page):
    return page.locator(LEGAL).first


def play_until(page, goal="#result", choose=first_legal, most=2000):
    """Play against bots until the selector `goal` is on the page. `choose(page)` gives the button to press."""
    for _ in range(most):
        page.wait_for_selector(f"{goal}, .my-turn", state="attached")
        if page.locator(goal).count():
            return
        make_move(page, choose(page))
    raise AssertionError(f"no {goal} after {most} moves")


def play_without_script(page, goal, choose=first_legal, most=2000):
    """As `play_until`, where each move loads a page."""
    address = page.url
    for _ in range(most):
        if page.locator(goal).count():
            return
        if page.locator(".my-turn").count():
            with page.expect_navigation():
                choose(page).press("Enter")
        else:
            page.goto(address)
    raise AssertionError(f"no {goal} after {most} pages")


def signed_in(visit, person, path, **options):
    page = visit(f"/accounts/login/?next={path}", **options)
    page.fill('[name="login"]', person.username)
    page.fill('[name="password"]', PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    page.wait_for_url(lambda url: "/login/" not in url)
    return page


def assert_accessible(page):
    """axe finds nothing serious, and nothing sticks out sideways."""
    found = Axe().run(page).response["violations"]
    serious = {
        fault["id"]: [node["html"][:200] for node in fault["nodes"]]
        for fault in found
        if fault["impact"] in {"serious", "critical"}
    }
    assert not serious, f"{page.url}: {serious}"
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"], page.url
