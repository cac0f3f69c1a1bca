"""Clocks, bot turns and expiry, on a real server whose clock the tests set."""

import pytest

from tests.support.clients import refusal
from tests.support.stores import eventually

DAY = 24 * 3600


@pytest.fixture
def server(new_server):
    return new_server(clocked=True).start()


def wait_for(person, code, wanted):
    return eventually(lambda: wanted(table := person.table(code)) and table)


def test_a_bot_moves_when_the_clock_runs_out_and_the_clock_stops_when_nobody_plays(server):
    ana = server.person()
    code = ana.open_table("sobesobe", 2, bots=["normal"], turnSeconds=60)
    for _ in range(3):
        table = wait_for(ana, code, lambda table: table["toAct"] == [0])
        assert table["seats"][0]["deadline"]
        server.advance(61)
        wait_for(ana, code, lambda later, seq=table["seq"]: later["seq"] > seq)
    paused = wait_for(ana, code, lambda table: table["toAct"] == [0])
    assert (paused["paused"], paused["seats"][0]["deadline"]) == (True, None)
    assert not ana.move(code, paused["legalActions"][0])["paused"]


def test_a_killed_server_resumes_its_games_bot_turns_and_clocks(new_server):
    server = new_server(clocked=True, SOBESOBE_BOT_PACE="100").start()
    ana, rui = server.person(), server.person()
    with_bot = ana.open_table("sobesobe", 2, bots=["normal"])
    with_clock = ana.open_table("sobesobe", 2, others=[rui], turnSeconds=120)
    plain = ana.open_table("sobesobe", 2, others=[rui])
    before = rui.move(plain, "look")
    assert [ana.table(code)["seq"] for code in (with_bot, with_clock)] == [1, 1]
    server.kill()
    server.advance(300)
    server.start()
    assert rui.table(plain) == before
    assert rui.move(plain, "trump S")["seq"] == 3
    for code in with_bot, with_clock:
        assert wait_for(ana, code, lambda table: table["seq"] > 1)["status"] == "playing"


def test_after_a_restart_every_clock_and_wait_starts_again_and_then_runs_out(server):
    ana, rui = server.person(), server.person()
    quarto, cards = (ana.open_table(game, 2, others=[rui], turnSeconds=60) for game in ("quarto", "sobesobe"))
    slow, plain = (ana.open_table("sobesobe", 2, others=[rui], turnSeconds=seconds) for seconds in (DAY, 0))
    quick = ana.ok("POST", "/api/tables/quick", {"game": "euchre"})["code"]
    before = {code: ana.table(code) for code in (quarto, cards, slow)}
    server.kill()
    server.advance(300)
    server.start()

    for code in quarto, cards:
        table = wait_for(ana, code, lambda table: table["seq"] > 1)
        assert (table["seq"], table["status"], table["view"]) == (2, "playing", before[code]["view"])
        [seat] = table["toAct"]
        assert table["seats"][seat]["deadline"] > before[code]["seats"][seat]["deadline"]
    assert ana.table(slow) == before[slow]
    assert ana.table(quick)["status"] == "waiting"
    assert refusal(ana.post(f"/api/tables/{plain}/absent", json={"seat": 1})) == (409, "TOO_SOON")

    server.advance(121)
    assert wait_for(ana, quarto, lambda table: table["result"])["result"]["reason"] == "timeout"
    wait_for(ana, cards, lambda table: table["view"] != before[cards]["view"])
    wait_for(ana, quick, lambda table: table["status"] == "playing")
    ana.ok("POST", f"/api/tables/{plain}/absent", {"seat": 1})
    ana.sign_in_to_pages()
    assert ana.get(f"/t/{quarto}/replay").status_code == 200


def test_idle_tables_expire_but_not_while_someone_is_connected_or_moving(server):
    ana, rui = server.person(), server.person()
    waiting, watched = (ana.open_table("sobesobe", 2, start=False) for _ in range(2))
    deserted, slow = (ana.open_table("sobesobe", 2, others=[rui]) for _ in range(2))
    with ana.socket(watched) as socket:
        socket.receive()
        server.advance(10 * DAY)
        rui.sign_in()
        wait_for(rui, waiting, lambda table: table["status"] == "abandoned")
        rui.move(slow, "look")
        server.advance(5 * DAY)
        rui.sign_in()
        assert wait_for(rui, deserted, lambda table: table["status"] == "abandoned")["result"] is None
        assert [rui.table(code)["status"] for code in (watched, slow)] == ["waiting", "playing"]
        ana.sign_in()
        ana.ok("POST", f"/api/tables/{watched}/bots")
        assert len(socket.receive()["seats"]) == 2  # a socket this old still hears


def test_a_bot_finishes_the_game_of_someone_who_abandons(site):
    ana, rui = site.person(), site.person()
    code = ana.open_table("sobesobe", 2, others=[rui])
    left = rui.ok("POST", f"/api/tables/{code}/leave")
    assert (left["seat"], left["seats"][1]["abandoned"], left["legalActions"]) == (None, True, [])
    assert wait_for(ana, code, lambda table: table["toAct"] == [0])["seq"] > 2
