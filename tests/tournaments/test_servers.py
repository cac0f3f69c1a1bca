from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from random import Random

import pytest
from websockets.exceptions import ConnectionClosed

from tests.clients.connecting import connected
from tests.faults.cluster import Cluster
from tests.support.clients import Person, Socket
from tests.support.stores import eventually
from tests.tournaments.playing import euchre_tables, make_tournament, matchpoints_from, play_night


def test_two_servers_start_no_round_twice(tmp_path):
    with ExitStack() as stack:
        servers = Cluster(stack, tmp_path).servers
        organisers = [servers[0].person("Ana")]
        organisers.append(Person(servers[1], "Ana", username=organisers[0].username))
        players = [servers[number % 2].person(f"P{number}") for number in range(12)]
        code = make_tournament(organisers[0], players, rounds=3, duplicate=True, options={"deals": 1})

        with ThreadPoolExecutor(len(players)) as threads:
            starts = threads.map(lambda one: one.post(f"/api/tournaments/{code}/start").status_code, organisers)
            assert sorted(starts) == [200, 409]
            list(threads.map(lambda one: play_night(one.server.url, one.token, code, Random(one.name)), players))

        first, second = (one.ok("GET", f"/api/tournaments/{code}") for one in organisers)
        rounds = euchre_tables(servers[0], code)
        assert first == second
        assert [len(tables) for tables in rounds.values()] == [3, 3, 3]
        assert {row["name"]: row["points"] for row in first["standings"]} == matchpoints_from(rounds)
        for server in servers:
            server.check_log()


def test_no_socket_opens_on_a_sealed_table(site):
    ana, players = site.person("Ana"), [site.person() for _ in range(2)]
    code = make_tournament(ana, players, duplicate=True)
    table = ana.ok("POST", f"/api/tournaments/{code}/start")["tables"][0]["code"]

    for socket in ana.socket(table), Socket(f"{site.ws_url}/ws/pages/en/t/{table}"):
        with socket:
            assert socket.receive()["error"]["code"] == "TABLE_SEALED"
            with pytest.raises(ConnectionClosed):
                socket.receive()
    ana.ok("POST", f"/api/tournaments/{code}/end")


def test_a_function_plays_every_round_beside_a_player_whose_time_runs_out(site, tmp_path):
    (tmp_path / "mine.py").write_text("def choose(view, legal):\n    return legal[0]\n")
    ana = site.person("Ana")
    code = make_tournament(ana, [ana], game="quarto", rounds=1, options={"roundSeconds": 2})

    with connected(site, "quarto", tmp_path / "mine.py", "--tournament", code) as process:
        eventually(lambda: len(ana.ok("GET", f"/api/tournaments/{code}")["standings"]) == 2)
        ana.ok("POST", f"/api/tournaments/{code}/start")
        said = process.communicate(timeout=120)[0]

    own = next(row for row in ana.ok("GET", f"/api/tournaments/{code}")["standings"] if row["name"] == "[BOT] Rex")
    assert process.returncode == 0, said
    assert said.endswith(f"Place {own['rank']} of 2. Points: {own['points']}.\n")
