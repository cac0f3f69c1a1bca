"""Quick matches."""

from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from accounts.blocks import block
from games import quick
from lobby.models import Seat, Table
from tests.support.clients import refusal
from tests.support.stores import eventually


@pytest.fixture
def seek(api):
    return lambda user, game="euchre": api(user).post("/api/tables/quick", {"game": game}).json()


def later(**time):
    return time_machine.travel(timezone.now() + timedelta(**time))


def test_seekers_share_a_table_that_starts_when_it_is_full(member, seek):
    first, *others = map(member, ("ana", "ben", "cyd", "dev", "eva"))
    waiting = seek(first)
    assert (waiting["status"], waiting["options"]["private"]) == ("waiting", False)
    assert seek(first)["code"] == waiting["code"]
    _, _, full, fifth = map(seek, others)
    assert (full["code"], full["status"], full["rated"], full["startsAt"]) == (waiting["code"], "playing", True, None)
    assert fifth["code"] != full["code"]


@pytest.mark.parametrize("game", ["sobesobe", "uno", "quarto", "euchre", "giretra"])
def test_bots_make_up_the_table_after_twenty_seconds_and_give_way_to_a_later_seeker(ana, member, seek, game):
    code = seek(ana, game)["code"]
    with later(seconds=15):
        quick.start_due_tables()
    assert seek(ana, game)["status"] == "waiting"
    with later(seconds=20):
        quick.start_due_tables()
    late = seek(member("ben"), game)
    assert (late["code"], late["status"], late["seat"], late["rated"]) == (code, "playing", 1, False)


@pytest.mark.parametrize("wait", [0, 20])
def test_a_block_keeps_two_apart_whoever_made_it(ana, member, seek, wait):
    ben, cyd, dev = map(member, ("ben", "cyd", "dev"))
    block(blocker=ben, blocked=cyd)
    block(blocker=dev, blocked=ben)
    code = seek(ana)["code"]
    assert seek(ben)["code"] == code
    with later(seconds=wait):
        quick.start_due_tables()
    assert code != seek(cyd)["code"] == seek(dev)["code"]


def test_nobody_is_seated_with_someone_who_has_closed_the_page(ana, member, seek):
    code = seek(ana, "quarto")["code"]
    Seat.objects.update(away_since=timezone.now() - timedelta(seconds=6))
    assert seek(member("ben"), "quarto")["code"] != code
    Seat.objects.update(away_since=timezone.now())
    with later(seconds=20):
        quick.start_due_tables()
    assert set(Table.objects.values_list("status", flat=True)) == {"abandoned"}


def test_a_table_filled_from_the_list_starts_and_its_host_has_no_say_over_strangers(ana, member, seek, api, browse):
    code = seek(ana, "quarto")["code"]
    api(member("ben")).post(f"/api/tables/{code}/join")
    removal = {"seat": Seat.objects.get(position=1).uuid}
    assert browse(ana).post(f"/t/{code}/remove", removal, headers={"HX-Request": "true"}).status_code == 403
    quick.start_due_tables()
    assert seek(ana, "quarto")["status"] == "playing"


def test_leaving_again_and_again_brings_a_growing_wait(ana, member, seek, api, browse):
    ben, waits = member("ben"), []
    with time_machine.travel(timezone.now(), tick=False) as clock:
        for _ in range(4):
            if "error" in (answer := seek(ana, "quarto")):
                assert answer["error"]["code"] == "LEFT_TOO_OFTEN"
                assert "left or stalled" in browse(ana).post("/quick", {"people": "uno"}, follow=True).text
                waits.append(answer["error"]["details"]["retryAfter"])
                clock.shift(waits[-1])
                seek(ana, "quarto")
            api(ana).post(f"/api/tables/{seek(ben, 'quarto')['code']}/leave")
    assert waits == [60, 120]


def test_a_seeker_must_name_a_game(ana, api):
    for body in {}, {"game": "chess"}:
        assert refusal(api(ana).post("/api/tables/quick", body)) == (400, "INVALID_REQUEST")


@pytest.mark.slow
def test_clocks_end_a_game_of_quarto_and_stop_the_wait_for_a_stranger_who_has_gone(new_server):
    server = new_server(clocked=True).start()
    ana, ben = server.person("Ana"), server.person("Ben")
    duel = ana.open_table("quarto", 2, others=[ben], turnSeconds=3 * 24 * 3600)
    ana.move(duel, "select 0")
    ben.move(duel, ben.table(duel)["legalActions"][0])
    code = ana.ok("POST", "/api/tables/quick", {"game": "uno"})["code"]

    server.advance(21)
    eventually(lambda: ana.table(code)["status"] == "playing")
    for _ in range(2):
        seq = eventually(lambda: (table := ana.table(code))["seats"][0]["deadline"] and table["seq"])
        server.advance(31)
        eventually(lambda seq=seq: ana.table(code)["seq"] > seq)
    eventually(lambda: ana.table(code)["status"] == "finished")

    server.advance(3 * 24 * 3600)
    ana.sign_in()
    result = eventually(lambda: ana.table(duel)["result"])
    assert (result["winners"], result["reason"]) == ([0], "timeout")
    assert ana.ok("GET", f"/api/players/{ben.username}")["ratings"]["quarto"]["points"] < 1000
