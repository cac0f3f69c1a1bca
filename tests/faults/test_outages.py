import pytest
import redis

from tests.faults.outages import behind_a_wire, ride_out
from tests.support.stores import Redis, eventually
from tests.support.wire import Wire


@pytest.fixture(scope="module")
def stage(tmp_path_factory):
    with behind_a_wire(tmp_path_factory.mktemp("outages"), SOBESOBE_DATABASE_TIMEOUT="2") as made:
        yield made


@pytest.mark.slow
@pytest.mark.parametrize("way", ["crash", "silence"])
def test_a_database_outage_costs_no_move_turn_or_game_and_two_lines_of_the_log(stage, way):
    server, ways = stage
    ride_out(server, *ways[way], seconds=3)


@pytest.mark.slow
def test_a_redis_that_goes_silent_is_subscribed_to_afresh_and_costs_two_lines(new_server):
    with Redis() as store, Wire(store.port) as wire, redis.Redis.from_url(store.url) as client:
        server = new_server(DATABASE_URL="", REDIS_URL=f"redis://127.0.0.1:{wire.port}", SOBESOBE_RATE_LIMITS="on")
        ana = server.start().person()
        with ana.socket(ana.open_table("quarto", 2, others=[server.person()])):
            [moves] = eventually(lambda: client.pubsub_channels("*.move.*"))
            logged = len(server.log)
            wire.go_silent()
            wire.come_back()
            eventually(lambda: "Redis is back" in server.log)
            assert client.pubsub_numsub(moves) == [(moves, 2)]  # Redis never learns that the first is dead
        server.person()  # which is counted, on a new connection
        assert client.keys("*newcomer*")
        assert len(server.log[logged:].splitlines()) == 2
        server.stop()
