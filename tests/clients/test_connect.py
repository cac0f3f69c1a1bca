"""`sobesobe connect`, and the client under it, against the real server."""

from dataclasses import replace
from io import StringIO
from unittest.mock import call, create_autospec

import httpx
import pytest
from django.core.management import CommandError, call_command

from games.registry import game_types
from sobesobe_bots import Client, Refused, Seat, SiteDown, Table
from sobesobe_bots.playing import Contestant
from tests.clients.connecting import bots_token, connected
from tests.support.stores import free_port


@pytest.fixture
def first_legal(tmp_path):
    (tmp_path / "mine.py").write_text("def choose(view, legal):\n    return legal[0]\n")
    return tmp_path / "mine.py"


@pytest.mark.parametrize("game", [game.name for game in game_types()])
def test_a_function_plays_a_rated_game_to_its_end(site, game):
    """The last action is the boldest bid, which ends a game in a few deals."""
    with Client(site.url, bots_token(site)) as client:
        contestant = Contestant(client, lambda view, legal: legal[-1])
        table = contestant.play(client.fill(contestant.seek(game).code).code)
    assert (table.status, table.result.reason, table.rated, contestant.errors) == ("finished", "played", True, 0)
    assert table.own.rating == 1000 + table.own.rating_change


def test_an_error_is_told_with_its_position_and_the_game_goes_on(site):
    told = []
    with Client(site.url, bots_token(site)) as client:
        table = client.fill(client.open_table("quarto").code, "easy")
        contestant = Contestant(client, lambda view, legal: 1 / 0, told.append)
        assert contestant.play(table.code).status == "finished"
    assert len(told) == 1 < contestant.errors
    assert told[0].startswith(f"Table {table.code}, seq 1, seat 0: raised an exception")
    assert all(part in told[0] for part in ("ZeroDivisionError", '"select 15"]', '"phase": "selecting"'))


@pytest.mark.parametrize(
    ("out_of_turn", "answer", "made", "errors"),
    [(True, "catch", True, 0), (True, "wait", False, 0), (True, "draw", False, 1), (False, "catch", False, 0)],
)
def test_a_function_that_asks_for_it_is_asked_once_out_of_turn(out_of_turn, answer, made, errors):
    def choose(view, legal):
        offered.append(legal)
        return answer

    choose.out_of_turn, offered = out_of_turn, []
    own = Seat(0, "Rex", None, True, False, False, None, None)
    table = Table("ABCDEF", "uno", "playing", 9, 2, False, [own], 0, [1], {}, ["catch"], None, {})
    client = create_autospec(Client, instance=True)
    client.watch.return_value, client.move.return_value = [table, table], replace(table, seq=10)
    contestant = Contestant(client, choose, [].append)
    contestant.play(table.code)
    assert offered == [["wait", "catch"]] * out_of_turn
    assert (client.move.call_args_list, contestant.errors) == ([call(table, "catch")] * made, errors)


def test_a_move_whose_answer_is_lost_is_sent_again_and_made_once(site):
    def lose(response):
        if not lost:
            lost.append(response.status_code)
            raise httpx.ReadError("cut off")

    ana, lost = site.person(), []
    code = ana.open_table("quarto", 2, others=[site.person()])
    with Client(site.url, ana.token) as client:
        table = client.table(code)
        client._http.event_hooks["response"].append(lose)
        assert (client.move(table, "select 5").seq, lost) == (2, [200])
        lost.clear()
        with pytest.raises(SiteDown):
            client.open_table("uno")
        with pytest.raises(Refused) as refused:
            client.move(client.table(code), "place 0")
        assert refused.value.code == "NOT_YOUR_TURN"


def test_a_persons_account_is_kept_out_of_quick_matches_and_can_still_be_declared(site, first_legal):
    ana = site.person()
    with pytest.raises(CommandError, match="needs a bot's account"):
        call_command("connect", site.url, "quarto", str(first_legal), f"--token={ana.token}")
    assert ana.ok("POST", "/api/auth/bot")["botAccount"]


@pytest.mark.slow
def test_it_outlives_a_killed_server_and_plays_the_rematch(new_server, first_legal):
    server = new_server().start()
    ana, kills = server.person(), [2]
    code = ana.open_table("quarto", 2, start=False, private=True)

    def choose(view, legal):
        if kills and len(view["available"]) < 16 - kills[0]:
            kills.pop()
            server.kill()
            server.start()
        return legal[0]

    with connected(server, "quarto", first_legal, "--table", f"{server.url}/t/{code}", "--games=2") as process:
        with Client(server.url, ana.token) as client:
            person = Contestant(client, choose)
            tables = [person.play(code), person.play(client.rematch(code).code)]
        printed = process.communicate(timeout=60)[0]
    assert (process.returncode, printed.count("Seated at"), kills) == (0, 2, []), printed
    assert [table.result.reason for table in tables] == ["played"] * 2
    assert tables[0].view["board"] == [0, 1, 2, 3, *[None] * 12]


def test_a_mistake_gets_a_plain_message(site, first_legal):
    ana = site.person()
    public, token = ana.open_table("quarto", 2, start=False), bots_token(site)
    mistakes = {
        "http:// or https://": ("example.org", "uno", "--token=x"),
        "Give --token": (site.url, "uno", "--token="),
        "does not answer": (f"http://127.0.0.1:{free_port()}", "uno", "--token=x"),
        "not as a SobeSobe site": (f"{site.url}/nowhere", "uno", "--token=x"),
        "revoked, or is mistyped": (site.url, "uno", "--token=sobe_x"),
        "GAME_NOT_FOUND": (site.url, "uno", f"--token={token}", "--table=NOSUCH"),
        "plays quarto, not uno": (site.url, "uno", f"--token={token}", f"--table={public}"),
        "plays quarto, not euchre": (f"{site.url}/t/{public}", "euchre", f"--token= {token}\r\n"),
        "plays quarto, not giretra": (site.url, "giretra", f"--token={token}", f"--table={site.url}/t/{public}/?a=b"),
        "code or link": (site.url, "uno", f"--token={token}", "--table="),
        "may join a private table": (site.url, "quarto", f"--token={token}", f"--table={public}"),
    }
    for message, (url, game, *options) in mistakes.items():
        with pytest.raises(CommandError, match=message):
            call_command("connect", url, game, str(first_legal), *options, stdout=StringIO())
