import pytest

from tests.faults.outages import behind_a_wire, ride_out


@pytest.fixture(scope="module")
def stage(tmp_path_factory):
    with behind_a_wire(tmp_path_factory.mktemp("outages"), SOBESOBE_DATABASE_TIMEOUT="2") as made:
        yield made


@pytest.mark.slow
@pytest.mark.parametrize("way", ["crash", "silence"])
def test_a_database_outage_costs_no_move_turn_or_game_and_two_lines_of_the_log(stage, way):
    server, ways = stage
    ride_out(server, *ways[way], seconds=3)
