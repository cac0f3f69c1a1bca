import pytest
from playwright.sync_api import expect

from games.engine.chance import RecordedChance
from games.uno.rules import RULES
from tests.browser.playing import add_bot, assert_accessible, signed_in, take_seat

#: Presses the page's own buttons as quickly as they come, and notes whether anything ever lay over "UNO!".
#: A hoarder keeps a dozen cards, so that one hand is worth 200. The other calls only once she has been caught.
PLAYER = """(hoards) => {
    const find = (selector) => document.querySelector(selector);
    let pressed, wasCaught;
    window.covered = 0;
    const timer = setInterval(() => {
        if (find("#result")) return clearInterval(timer);
        const moment = find("#move-id")?.value;
        if (moment === pressed) return;
        wasCaught ||= find("#log").textContent.includes("catches");
        const plays = [...document.querySelectorAll('[name="action"][value^="play"]:enabled')];
        const quiet = plays.findLast((play) => !/ [07]\\b/.test(play.ariaLabel));
        const keeps = hoards && find("#hand").children.length < 12 && find("#do-draw, #do-pass");
        const card = hoards ? quiet : (quiet ?? plays.at(-1));
        const button = find("#do-catch") || keeps || card || find("#do-accept, #do-draw, #do-pass");
        if (!button) return;
        pressed = moment;
        if (find(".uno-picker")) {
            const call = find(".uno-call");
            const { x, y, width, height } = call.getBoundingClientRect();
            window.covered += !call.contains(document.elementFromPoint(x + width / 2, y + height / 2));
        }
        if (wasCaught && button === card) find("#call-ahead input")?.click();
        button.click();
    }, 30);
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


def test_a_silent_player_is_caught_by_the_button_on_their_seat_and_calls_in_time_by_their_own(visit, site):
    people = site.person("Ana"), site.person("Bo")
    for action, button, held in (("catch", "Catch!", 3), ("uno", "UNO!", 1)):
        code = people[0].open_table("uno", 2, others=people[1:], callUno=True)
        table = people[0].table(code)
        while (silent := table["view"]["exposed"]) is None:
            mover = people[table["toAct"][0]]
            table = mover.move(code, next(each for each in mover.table(code)["legalActions"] if "uno" not in each))
        page = signed_in(visit, people[silent if action == "uno" else 1 - silent], f"/t/{code}", width=360)
        page.get_by_role("button", name=button).click()
        expect(page.locator("#move-id")).to_have_value(f"page-{table['seq'] + 1}")
        expect(page.locator(f"#seat-{silent} .score")).to_have_text(str(held))

    page.get_by_role("button", name="UNO!").click()
    expect(page.locator("#toast")).to_contain_text("You have nothing to call")


def kinds_of_move(page):
    """The kinds of event in the finished game, by its record."""
    record = page.request.get(f"{page.url}/replay.json").json()
    first, *rest = record["moves"]
    state, _ = RULES.start(5, record["options"], RecordedChance(first["shuffles"]))
    kinds = set()
    for move in rest:
        state, events = RULES.apply(state, move["seat"], RULES.parse(move["action"]), RecordedChance(move["shuffles"]))
        kinds |= {event.kind for event in events}
    return kinds


@pytest.mark.slow
@pytest.mark.marathon
@pytest.mark.timeout(1800)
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
    add_bot(ana, "normal")
    add_bot(ana, "normal")
    ana.click("#start")

    # The deals are not seeded, and now and then a game is over before all three have come up.
    while True:
        for page in people:
            expect(page.locator(".uno-call")).to_be_visible()
            page.evaluate(PLAYER, page is not ana)
        for page in people:
            page.wait_for_selector("#result", timeout=1_200_000)
            assert page.evaluate("covered") == 0
        if {"penalty_stacked", "caught", "jumped_in"} <= kinds_of_move(ana):
            break
        for page in people:
            with page.expect_navigation():
                page.click("#rematch")

    assert max(map(int, ana.locator("#sheet tfoot td").all_inner_texts())) >= 200
    assert_accessible(ana)
