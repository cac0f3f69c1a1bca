from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import httpx
import pytest
import redis

from tests.faults.cluster import Cluster
from tests.faults.crowd import Crowd
from tests.support.clients import refusal
from tests.support.stores import eventually

SEEKERS = """
from accounts.models import User
from accounts.tokens import issue
for user in User.objects.bulk_create(User(username=f"seeker{n}", display_name="Seeker") for n in range(500)):
    print(issue(user).access)
"""


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with ExitStack() as stack:
        yield Cluster(stack, tmp_path_factory.mktemp("cluster"))


@pytest.mark.slow
def test_five_hundred_who_seek_at_once_on_two_servers_get_one_seat_each_at_full_tables(cluster):
    # The seekers are made in the database, which spares hashing a password for each.
    tokens = cluster.servers[0].command("shell", "--verbosity=0", "-c", SEEKERS).split()

    def seek(number):
        server, token = cluster.servers[number % 2], tokens[number % len(tokens) - number // len(tokens)]
        answer = http.post(
            f"{server.url}/api/tables/quick", json={"game": "euchre"}, headers={"Authorization": f"Bearer {token}"}
        )
        assert answer.status_code == 200, answer.text
        return token, answer.json()["code"], answer.json()["seat"]

    unlimited = httpx.Limits(max_connections=None, max_keepalive_connections=0)
    with (
        httpx.Client(trust_env=False, verify=False, timeout=120, limits=unlimited) as http,
        ThreadPoolExecutor(520) as crowd,
    ):
        seats = set(crowd.map(seek, range(520)))  # twenty press on both servers
    assert len(seats) == len({seat[1:] for seat in seats}) == 500
    assert len({code for _, code, _ in seats}) == 125


def test_two_servers_are_one_site_and_one_of_them_may_be_killed(cluster):
    with Crowd(*cluster.servers) as crowd:
        crowd.play_on(5)
        cluster.servers[0].kill()
        crowd.play_on(5)
        cluster.servers[0].start()
    assert not any("Traceback" in server.log for server in cluster.servers)


def test_a_move_is_hinted_only_to_the_servers_that_follow_its_table(cluster):
    here, there = cluster.servers
    ana, rui = here.person(), here.person()
    code = ana.open_table("quarto", 2, others=[rui])
    with redis.Redis.from_url(cluster.redis.url) as client, client.pubsub() as everything:
        eventually(lambda: not client.pubsub_channels("*.move.*"))
        with rui.socket(code, there) as socket:
            socket.receive()
            eventually(lambda: client.pubsub_channels("*.move.*"))
            [channel] = client.pubsub_channels("*.move.*")
            everything.psubscribe("*")
            everything.get_message(timeout=30)

            ana.move(code, "select 5")

            for message in everything.listen():  # bots may be playing on at other tables
                assert b".move." in message["channel"] or b"move" not in message["data"]
                if message["channel"] == channel:
                    break
            assert client.pubsub_numsub(channel) == [(channel, 1)]
            assert socket.until(lambda table: table["seq"] == 2)
        eventually(lambda: not client.pubsub_channels("*.move.*"))


@pytest.mark.slow
def test_listeners_lose_nothing_while_redis_is_down_or_when_it_returns(cluster):
    logged = len(cluster.servers[0].log)
    with Crowd(*cluster.servers) as crowd:
        cluster.redis.stop()
        crowd.play_on(5)
        assert set(crowd.statuses) <= {200, 201, 400, 409}
        cluster.servers[1].stop()
        cluster.servers[1].start()  # with no Redis to be found
        crowd.statuses.clear()  # a server that is stopping may answer 503
        crowd.play_on()
        cluster.redis.start()
    assert set(crowd.statuses) <= {200, 201, 400, 409}
    eventually(lambda: all("Redis is back" in server.log for server in cluster.servers))
    [gone, _back] = cluster.servers[0].log[logged:].splitlines()
    assert "REDIS_URL" in gone


@pytest.mark.slow
def test_while_postgresql_is_down_moves_get_a_503_and_afterwards_nothing_is_lost(cluster):
    with Crowd(*cluster.servers) as crowd:
        ana, rui = crowd.people
        code = ana.open_table("sobesobe", 2, others=[rui])
        with rui.socket(code) as socket:
            socket.receive()
            cluster.postgres.crash()
            socket.send({"action": "look"})
            assert socket.until(lambda message: "error" in message)["error"]["code"] == "SERVICE_UNAVAILABLE"
            assert refusal(rui.post(f"/api/tables/{code}/moves", json={"action": "look"})) == (
                503,
                "SERVICE_UNAVAILABLE",
            )
            cluster.postgres.start()
            crowd.play_on()
            socket.send({"action": "look"})
            assert socket.until(lambda table: table.get("seq") != 1)["seq"] == 2


def test_the_same_move_raced_through_two_servers_is_made_once(cluster):
    ana, rui = (cluster.servers[0].person() for _ in range(2))
    with Crowd(*cluster.servers), ThreadPoolExecutor(2) as threads:
        for move, statuses in [({"action": "look"}, [200, 409]), ({"action": "look", "moveId": "a"}, [200, 200])] * 3:
            code = ana.open_table("sobesobe", 2, others=[rui])
            urls = [f"{server.url}/api/tables/{code}" for server in cluster.servers]
            assert [rui.get(url).json()["seq"] for url in urls] == [1, 1]
            answers = threads.map(lambda url, move=move: rui.post(f"{url}/moves", json=move), urls)
            assert sorted(answer.status_code for answer in answers) == statuses
            assert [rui.get(url).json()["seq"] for url in urls] == [2, 2]


def test_presence_and_bans_hold_across_servers(cluster):
    first, second = cluster.servers
    ana, rui = first.person(), first.person()
    code = ana.open_table("sobesobe", 2, others=[rui])
    with rui.socket(code, second) as far:
        far.receive()
        with rui.socket(code, first) as near:
            near.receive()
        rui.move(code, "look")
        assert not far.until(lambda table: table["seq"] == 2)["seats"][1]["away"]
        ban = f"user = User.objects.get(uuid='{rui.id}'); Sanction.objects.create(user=user, author=user, kind='ban')"
        first.command("shell", "--command", ban)
        assert far.until(lambda message: "error" in message)["error"]["details"]["banned"]
    eventually(lambda: ana.table(code)["seats"][1]["away"])


def test_rates_are_counted_across_servers(cluster, new_server):
    servers = [new_server(**cluster.environment, SOBESOBE_RATE_LIMITS="on").launch() for _ in range(2)]
    urls = [f"{server.wait_until_ready().url}/api/auth/login" for server in servers]
    with httpx.Client(trust_env=False) as client:
        statuses = [
            client.post(url, json={"usernameOrEmail": "nobody", "password": "x"}).status_code for url in urls * 6
        ]
    assert statuses == [401] * 10 + [429] * 2


def test_two_who_reach_for_one_chair_through_two_servers_do_not_share_it(cluster):
    ana, rui, eva = (cluster.servers[0].person() for _ in range(3))
    for is_late in False, True:
        code = ana.open_table("euchre", 4, start=False, lateSeats=True)
        if is_late:
            ana.ok("POST", f"/api/tables/{code}/fill", {"level": "easy"})
        urls = [f"{server.url}/api/tables/{code}/sit" for server in cluster.servers]
        with ThreadPoolExecutor(2) as threads:
            answers = list(threads.map(lambda person, url: person.post(url, json={"seat": 2}), (rui, eva), urls))
        assert sorted(answer.status_code for answer in answers) == [200, 409]
        assert {rui.table(code)["seat"], eva.table(code)["seat"]} == {2, None}
