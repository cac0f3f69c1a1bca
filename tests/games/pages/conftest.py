import pytest

from games import services
from lobby.services import create_table


@pytest.fixture
def rui(member):
    return member("rui")


@pytest.fixture
def waiting(ana, rui):
    """Ana's table for three, at which Rui sits too."""
    table = create_table(host=ana, game="sobesobe", capacity=3)
    services.join_table(table=table, user=rui)
    return table


@pytest.fixture
def playing(waiting, ana):
    """The same, started. Rui is to call trump."""
    services.start_game(table=waiting, by=ana, seed=1)
    return waiting
