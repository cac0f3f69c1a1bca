import pytest

from tests.contracts.quarto.client import Rooms


@pytest.fixture
def rooms(site):
    with Rooms(site) as client:
        yield client
