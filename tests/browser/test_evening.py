"""One whole evening of four friends."""

import pytest
from playwright.sync_api import expect

from tests.browser.playing import assert_accessible

#: Makes this page's moves as they come, and goes alone when it can, which makes for short deals and big scores.
PLAY_ON = """() => {
  window.playing = setInterval(() => {
    const moves = [...document.querySelectorAll('#table:not(.sending) .my-turn [name="action"]:enabled')];
    (moves.find((move) => move.value.endsWith("alone")) ?? moves[0])?.click();
  }, 20);
}"""


def arrive(visit, link, name, seat, **options):
    page = visit(link, **options)
    page.fill("#name", name)
    with page.expect_navigation():
        page.click(f"#sit-{seat}")
    return page


def chairs(page):
    return [page.locator(f"#seat-{seat} .name").inner_text() for seat in range(4)]


def play_out(pages):
    """The names of the winners."""
    for page in pages:
        page.evaluate(PLAY_ON)
    for page in pages:
        expect(page.locator("#result")).to_be_visible(timeout=360_000)
    return set(pages[0].locator(".seat:has(.crown) .name").all_inner_texts())


@pytest.mark.slow
def test_four_friends_pair_up_lose_a_phone_and_play_again_with_new_partners(visit, new_server):
    server = new_server(clocked=True).start()

    def visit_here(path="/", **options):
        return visit(path, server=server, **options)

    # Ana wants to play with Bo, who comes first and takes the wrong chair. Cy comes next, and Di is late.
    ana = visit_here("/new/euchre")
    ana.get_by_label("Your name").fill("Ana")
    ana.check('[name="rules"][value="quick"]')
    ana.get_by_label("Private table").check()
    with ana.expect_navigation():
        ana.get_by_role("button", name="Open the table").click()
    link = ana.input_value("#invitation")
    bo = arrive(visit_here, link, "Bo", 1, width=360)
    cy = arrive(visit_here, link, "Cy", 2)
    expect(ana.locator("#chair-2")).to_contain_text("Cy")
    ana.check("#tick-1")
    ana.check("#tick-2")
    ana.click("#swap")
    expect(bo.locator("#chair-2")).to_contain_text("Bo")
    cy.get_by_role("button", name="Good luck!").click()
    ana.click("#fill")
    expect(ana.locator("#felt")).to_be_visible()
    di = arrive(visit_here, link, "Di", 3)
    expect(ana.locator("#seat-3")).to_contain_text("Di")
    assert chairs(ana) == ["Ana", "Cy", "Bo", "Di"]

    # Bo's battery is going, so he makes a link for another device. Then the page closes, and the game waits for him.
    bo.get_by_role("navigation").get_by_role("link", name="Preferences").click()
    bo.get_by_role("link", name="Move to another device").click()
    device_link = bo.input_value("#device-link")
    bo.close()
    expect(ana.locator("#seat-2")).to_contain_text("away")
    for page in (ana, cy, di):
        page.evaluate(PLAY_ON.replace("alone", "pass"))
    expect(ana.locator("#prompt")).to_have_text("Waiting for Bo")
    for page in (ana, cy, di):
        page.evaluate("clearInterval(playing)")
    call = ana.get_by_role("button", name="Let a bot play for Bo")
    expect(call).to_be_hidden()
    server.advance(31)
    ana.clock.set_system_time(ana.evaluate("Date.now()") / 1000 + 31)
    call.click()
    expect(ana.locator("#seat-2")).to_contain_text("bot plays")
    expect(ana.locator("#seat-2.to-act")).to_have_count(0)

    bo = visit_here(device_link)
    with bo.expect_navigation():
        bo.get_by_role("button", name="Continue on this device").click()
    bo.get_by_role("button", name="I am back").click()
    expect(ana.locator("#log")).to_contain_text("Bo is back.")
    first = play_out([ana, bo, cy, di])
    assert first in ({"Ana", "Bo"}, {"Cy", "Di"})

    cy.get_by_role("button", name="New partners").click()
    for page in (ana, bo, di):  # their pages follow by themselves
        expect(page.locator("#ready")).to_be_visible()
        page.wait_for_load_state()
    assert_accessible(ana)
    expect(ana.locator("#chair-0")).to_contain_text("Host")
    expect(di.locator("#chat-lines")).to_contain_text("Good luck!")
    for page in (ana, bo, di):
        page.click("#ready")
    expect(ana.locator("#felt")).to_be_visible()
    assert chairs(ana) == ["Ana", "Di", "Cy", "Bo"]
    second = play_out([ana, bo, cy, di])
    assert second in ({"Ana", "Cy"}, {"Bo", "Di"})

    rows = bo.locator("#result .tally tbody tr").all()
    tally = {row.locator("th").inner_text(): int(row.locator("td").last.inner_text()) for row in rows}
    assert tally == {name: (name in first) + (name in second) for name in ("Ana", "Bo", "Cy", "Di")}
