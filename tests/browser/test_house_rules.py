import pytest
from playwright.sync_api import expect

from games.engine.chance import RecordedChance
from games.uno.rules import RULES
from tests.browser.playing import add_bot, assert_accessible, take_seat

#: Presses the page's own buttons, as quickly as they come: a catch, else a card, else whatever the turn asks for.
#: It also notes whether anything ever lay over "UNO!".
PLAYER = """(calls) => {
    const find = (selector) => document.querySelector(selector);
    let pressed;
    window.covered = 0;
    const timer = setInterval(() => {
        if (find("#result")) return clearInterval(timer);
        const moment = find("#move-id")?.value;
        const card = find('[name="action"][value^="play"]:enabled');
        const button = find("#do-catch") ?? card ?? find("#do-accept, #do-draw");
        if (!button || moment === pressed) return;
        pressed = moment;
        if (find(".uno-picker")) {
            const call = find(".uno-call");
            call.scrollIntoView({ block: "nearest" });
            const { x, y, width, height } = call.getBoundingClientRect();
            window.covered += !call.contains(document.elementFromPoint(x + width / 2, y + height / 2));
        }
        if (calls && button === card) find("#call-ahead input")?.click();
        button.click();
    }, 20);
}"""


def test_a_set_moves_the_switches_and_a_switch_makes_house_rules(visit):
    page = visit("/new/uno", width=360)
    expect(page.locator('[name="rules"]:checked')).to_have_value("official")
    page.check('[name="rules"][value="family"]')
    page.get_by_text("Every option").click()
    expect(page.get_by_label("Jumping in")).to_be_checked()
    page.get_by_label("Jumping in").uncheck()
    expect(page.locator('[name="rules"]:checked')).to_have_value("custom")
    assert_accessible(page)


def kinds_of_move(page):
    """The kinds of event that the people caused, by the finished game's record."""
    record = page.request.get(f"{page.url}/replay.json").json()
    first, *rest = record["moves"]
    state, _ = RULES.start(5, record["options"], RecordedChance(first["shuffles"]))
    kinds = set()
    for move in rest:
        state, events = RULES.apply(state, move["seat"], RULES.parse(move["action"]), RecordedChance(move["shuffles"]))
        kinds |= {event.kind for event in events if not record["seats"][move["seat"]]["bot"]}
    return kinds


@pytest.mark.slow
def test_three_people_and_two_bots_finish_a_family_game_to_200_on_phones(visit):
    ana = visit("/new/uno", width=360)
    ana.get_by_label("Your name").fill("Ana")
    ana.check('[name="rules"][value="family"]')
    ana.get_by_text("Every option").click()
    ana.get_by_label("To 200").check()
    ana.check('[name="capacity"][value="5"]')
    ana.get_by_role("button", name="Open the table").click()
    expect(ana.locator("#in-force")).to_contain_text("Jumping in")
    ana.wait_for_load_state()
    people = [ana, *(take_seat(visit(ana.url, width=360), name) for name in ("Bo", "Cy"))]
    add_bot(ana, "easy")
    add_bot(ana, "normal")
    ana.click("#start")

    # The deals are not seeded, and now and then a game is over before a person has had all three chances.
    while True:
        for page in people:
            expect(page.locator(".uno-call")).to_be_visible()
            page.evaluate(PLAYER, page is not ana)
        for page in people:
            page.wait_for_selector("#result", timeout=240_000)
            assert page.evaluate("covered") == 0
        if {"penalty_stacked", "caught", "jumped_in"} <= kinds_of_move(ana):
            break
        for page in people:
            with page.expect_navigation():
                page.click("#rematch")

    assert max(map(int, ana.locator("#sheet tfoot td").all_inner_texts())) >= 200
    assert_accessible(ana)
