"""The table page's socket, through a real server."""

import json
import re

import pytest
from websockets.exceptions import ConnectionClosed

from games.pages.patches import patched, pieces_of
from tests.support.clients import Socket


def page_socket(person, code, query="?patches"):
    cookie = "; ".join(f"{name}={value}" for name, value in person.cookies.items())
    url = f"{person.server.ws_url}/ws/pages/en/t/{code}{query}"
    return Socket(url, additional_headers={"Cookie": cookie}, origin=person.server.url)


@pytest.fixture
def quarto(site):
    ana, rui = site.person("ana"), site.person("rui")
    for person in ana, rui:
        person.sign_in_to_pages()
    return ana, rui, ana.open_table("quarto", 2, others=[rui])


def test_a_move_on_the_socket_comes_back_as_a_small_patch_and_an_older_page_gets_it_whole(quarto):
    ana, _, code = quarto
    with page_socket(ana, code) as new, page_socket(ana, code, "") as old:
        first = pieces_of(new.receive()["html"])
        old.receive()

        new.send({"action": "select 5", "moveId": "page-1"})
        patch, whole = new.until(lambda message: message["news"]), old.until(lambda message: message["news"])

    assert "<".join(patched(first, patch["patch"])) == whole["html"]
    assert len(json.dumps(patch)) < len(whole["html"]) / 3
    assert ana.table(code)["seq"] == 2


@pytest.mark.parametrize(
    "move", [{"action": "select 5"}, {"action": 5}, {"action": "select 5", "moveId": []}, {"action": "\0"}]
)
def test_a_move_that_is_refused_gets_its_reason_and_changes_nothing(quarto, move):
    _, rui, code = quarto
    with page_socket(rui, code) as socket:
        socket.send(move)
        assert socket.until(lambda message: "refused" in message)["refused"].endswith(".")
    assert rui.table(code)["seq"] == 1


def test_a_page_that_opens_late_in_a_turn_gets_the_time_that_is_left_and_not_the_first_pages(new_server):
    server = new_server(clocked=True).start()
    ana, rui = server.person(), server.person()
    code = ana.open_table("quarto", 2, others=[rui], turnSeconds=600)
    ana.sign_in_to_pages()

    def visitor():
        return Socket(f"{server.ws_url}/ws/pages/en/t/{code}")

    def seconds_left(socket):
        return int(re.search(r'data-seconds="(\d+)"', socket.receive()["html"])[1])

    # A second connection of hers changes nothing at the table, so nothing calls for a new drawing.
    with page_socket(ana, code) as first_tab, visitor() as first_visitor:
        at_first = min(seconds_left(first_tab), seconds_left(first_visitor))
        server.advance(200)
        with page_socket(ana, code) as second_tab, visitor() as second_visitor:
            assert max(seconds_left(second_tab), seconds_left(second_visitor)) <= at_first - 199


def test_a_visitor_cannot_move(site, quarto):
    with Socket(f"{site.ws_url}/ws/pages/en/t/{quarto[2]}") as socket:
        socket.send({"action": "select 5"})
        assert socket.until(lambda message: "refused" in message) == {"refused": "You are not playing at this table."}


def test_signing_out_ends_the_sockets_of_that_browser_alone(site, quarto):
    ana, _, code = quarto
    phone = type(ana)(site, "ana", username=ana.username)
    phone.sign_in_to_pages()
    with page_socket(ana, code) as here, page_socket(phone, code) as there:
        here.receive(), there.receive()

        ana.post("/accounts/logout/", data={"csrfmiddlewaretoken": ana.token_for_forms})

        with pytest.raises(ConnectionClosed, match="4401"):
            here.until(lambda _: False)
        there.send({"action": "select 5"})
        assert there.until(lambda message: message.get("news"))
