import pytest
from playwright.sync_api import expect

from tests.browser.playing import assert_accessible, signed_in
from tests.support.clients import refusal


@pytest.mark.slow
def test_a_reported_player_is_banned_and_dropped_from_a_live_table(site, visit):
    ana, ben, staff = site.person("Ana"), site.person("Ben"), site.person("Staff")
    site.command("moderator", staff.username)
    code = ana.open_table("sobesobe", 2, others=[ben])
    hers, his = (signed_in(visit, person, f"/t/{code}") for person in (ana, ben))
    insult = f"You play like a teapot at {code}"

    his.fill("#chat-text", insult)
    his.click("#chat-send")
    hers.locator("#chat-lines li", has_text=insult).get_by_role("link", name="Report").click()
    assert_accessible(hers)
    hers.get_by_role("button", name="Send the report").click()
    expect(hers.get_by_text("A moderator will look at your report")).to_be_visible()
    expect(hers.locator("#chat-lines")).to_contain_text(insult)

    queue = signed_in(visit, staff, "/admin/reports/report/")
    queue.locator("#result_list tr", has_text=insult).get_by_role("link").click()
    expect(queue.locator(".staff-chat [aria-current]")).to_contain_text(insult)
    queue.get_by_label("Reason").fill("Insults at the table")
    queue.get_by_label("Reason").press("Enter")  # which must decide nothing
    with ben.socket(code) as program:
        program.receive()
        expect(his.locator("#felt")).to_be_visible()
        queue.get_by_role("button", name="Ban", exact=True).click()
        assert program.until(lambda message: "error" in message)["error"]["details"]["banned"]

    expect(his.get_by_role("alert")).to_contain_text("Insults at the table")
    expect(his.locator("#felt")).to_have_count(0)
    assert refusal(ben.get(f"/api/tables/{code}")) == (401, "TOKEN_INVALID")
    expect(hers.locator("#chat-lines")).not_to_contain_text(insult)

    # A bot has his seat, so her game goes on.
    with ana.socket(code) as socket:
        for _ in range(8):
            turn = socket.until(lambda table: table["legalActions"] and table["seq"] == ana.table(code)["seq"])
            ana.move(code, turn["legalActions"][0])
