from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest
from playwright.sync_api import Error, expect

from tests.browser.playing import LEGAL, assert_accessible, play_until, signed_in
from tests.support.stores import eventually
from tests.tournaments.playing import euchre_tables, make_tournament, matchpoints_from, play_night


def join(visit, code, name, **options):
    page = visit(f"/tournaments/{code}", **options)
    page.get_by_label("Your name").fill(name)
    page.click("#join")
    expect(page.locator("#is-in")).to_be_visible()
    return page


def press_a_move(page):
    """If there is one. The page may be on its way to another, or have lost its server."""
    try:
        page.evaluate(f"document.querySelector('#table:not(.sending) .my-turn {LEGAL}')?.click()")
    except Error as failure:
        if "Execution context was destroyed" not in failure.message:
            raise


def test_eleven_play_a_duplicate_night_through_a_crash_and_the_standings_are_those_of_the_logs(new_server, visit):
    server = new_server().start()
    organiser, programs = server.person("Ana"), [server.person(f"Program{number}") for number in range(9)]
    code = make_tournament(organiser, programs, rounds=4, duplicate=True, breakSeconds=1, options={"deals": 2})
    pages = [join(visit, code, name, server=server, width=width) for name, width in [("Eva", 360), ("Rui", 1280)]]

    def play_until_so(wanted):
        def is_so():
            for page in pages:
                press_a_move(page)
            return wanted(organiser.ok("GET", f"/api/tournaments/{code}"))

        eventually(is_so, 240)

    with ThreadPoolExecutor(len(programs)) as threads:
        played = [threads.submit(play_night, server.url, one.token, code, Random(one.name)) for one in programs]
        try:
            organiser.ok("POST", f"/api/tournaments/{code}/start")
            play_until_so(lambda night: night["round"] == 2)
            for page in pages:  # or a page could set off for its table while there is no server
                page.wait_for_selector('body:has(#felt):not(:has(#result)) #night:has-text("Round 2 of 4")')
                page.wait_for_load_state()
            server.kill()
            server.start()
            play_until_so(lambda night: night["status"] == "finished")
        finally:
            organiser.post(f"/api/tournaments/{code}/end")  # after a failure, so that the programs stop
    for each in played:
        each.result()

    night, rounds = organiser.ok("GET", f"/api/tournaments/{code}"), euchre_tables(server, code)
    expected = matchpoints_from(rounds)
    assert {row["name"]: row["points"] for row in night["standings"]} == {
        name: points for name, points in expected.items() if name != "Otter"
    }
    assert (len(night["standings"]), [len(tables) for tables in rounds.values()]) == (11, [3] * 4)
    assert len({str(shuffles) for tables in rounds.values() for _, shuffles, _ in tables}) == 4
    sides = [frozenset(names[side::2]) for tables in rounds.values() for names, *_ in tables for side in (0, 1)]
    assert len(set(sides)) == 24
    for page in pages:
        page.click("#to-results")
        expect(page.locator("#results tbody th")).to_have_text([row["name"] for row in night["standings"]])


def test_an_organiser_runs_a_night_from_its_pages_and_the_projector_follows(site, visit):
    page = signed_in(visit, site.person("Ana"), "/tournaments/new/euchre", width=360)
    page.get_by_label("Name of the tournament").fill("W" * 100)
    page.get_by_label("Fixed pairs").check()
    assert_accessible(page)
    page.get_by_role("button", name="Make the tournament").click()
    code = page.inner_text(".night-code")
    screen = visit(f"/tournaments/{code}/screen")
    eva = join(visit, code, "Eva", java_script_enabled=False)
    rui = join(visit, code, "W" * 30, width=360, color_scheme="dark")
    expect(screen.locator(".ranking li")).to_have_count(2)
    rui.click("#choose-partner")
    expect(rui.locator(".entrants")).to_be_visible()
    assert_accessible(rui)
    rui.get_by_role("button", name="Be partners").click()
    expect(rui.get_by_role("button", name="Split up")).to_be_visible()
    expect(eva.locator("#own")).to_contain_text("Your partner: WWW")

    page.click("#start")

    for player in eva, rui:
        expect(player.locator("#felt")).to_be_visible()
    expect(screen.locator(".seating")).to_contain_text("Table 1")
    page.click("#pause")
    expect(page.locator("#resume")).to_be_visible()
    expect(rui.locator("#on-hold")).to_be_visible()
    expect(screen.locator(".progress")).to_contain_text("Paused")
    for each in page, screen, rui:
        each.wait_for_load_state()
        assert_accessible(each)
    page.get_by_role("link", name="End the tournament").click()
    page.get_by_role("button", name="End the tournament").click()
    expect(rui.locator("#progress")).to_have_text("Ended early")


@pytest.mark.slow
def test_a_replay_in_the_break_leads_to_the_next_table_once_the_site_answers(site, visit):
    ana, rui = site.person("Ana"), site.person("Rui")
    code = make_tournament(ana, [ana, rui], breakSeconds=600, options={"deals": 2})
    path = f"/api/tournaments/{code}"
    first = ana.ok("POST", f"{path}/start")["table"]
    for person in ana, rui:
        person.post(f"/api/tables/{first}/absent", json={"seat": person.table(first)["seat"]})
    eventually(lambda: ana.ok("GET", path)["phase"] == "break", 120)
    page = signed_in(visit, rui, f"/t/{first}/replay")
    page.wait_for_load_state()
    page.route("/health", lambda route: route.abort())

    with page.expect_request("/health"):
        ana.ok("POST", f"{path}/next")
    assert page.url.endswith("/replay")
    page.unroute("/health")

    page.wait_for_url(lambda url: first not in url)


@pytest.mark.slow
def test_a_visitor_plays_the_deals_of_the_day_and_sees_how_hard_did(visit):
    page = visit("/daily/", width=360)
    assert_accessible(page)
    page.click('[formaction="/daily/euchre/play"]')
    expect(page.locator("#felt")).to_be_visible()
    page.wait_for_load_state()
    play_until(page)
    page.click("#onward")

    expect(page.locator("#share")).to_be_visible()
    expect(page.locator("#streak")).to_have_text("1")
    assert_accessible(page)
    page.locator("#results a").nth(1).click()
    expect(page.locator("#felt")).to_be_visible()
