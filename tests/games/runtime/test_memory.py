"""What a server holds follows the games in play, and not all that it has ever seen."""

import re
import time

import pytest
import time_machine

from games.runtime.log import CACHED_SECONDS
from lobby.remembered import KEPT_SECONDS, tables_at
from lobby.services import create_table


def games_in_memory(person):
    figures = person.get("/metrics", headers={"Authorization": "Bearer operator"}).text
    return float(re.search(r"^sobesobe_cached_games (.*)", figures, re.MULTILINE)[1])


def test_a_game_that_nobody_asks_for_leaves_memory_and_goes_on_from_its_log(new_server):
    server = new_server(clocked=True, SOBESOBE_METRICS_TOKEN="operator").start()
    ana, rui = server.person(), server.person()
    lively, forgotten = (ana.open_table("quarto", 2, others=[rui]) for _ in range(2))
    before = ana.move(forgotten, "select 5", moveId="first")
    assert games_in_memory(ana) == 2

    with rui.socket(forgotten) as socket:
        socket.receive()
        server.advance(0.6 * CACHED_SECONDS)
        ana.table(lively)
        server.advance(0.6 * CACHED_SECONDS)
        assert games_in_memory(ana) == 1

        again = ana.move(forgotten, "select 5", moveId="first")
        assert (again["seq"], again["view"]) == (before["seq"], before["view"])
        socket.send({"action": "place 0"})
        assert socket.until(lambda table: table["seq"] > before["seq"])["seq"] == before["seq"] + 1
    assert games_in_memory(ana) == 2


@pytest.mark.django_db(transaction=True)
def test_a_listed_table_is_read_once_and_let_go_after_a_while(ana):
    table = create_table(host=ana, game="quarto", capacity=2)
    marks = [(table.pk, table.uuid, table.revision)]
    first = tables_at(marks)[table.pk]
    assert tables_at(marks)[table.pk] is first
    with time_machine.travel(time.time() + KEPT_SECONDS + 1):
        later = tables_at(marks)[table.pk]
    assert later is not first
    assert later == first
