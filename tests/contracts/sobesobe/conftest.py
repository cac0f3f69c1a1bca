import pytest

from tests.contracts.sobesobe.streams import channel_to


@pytest.fixture
def ana(site):
    return site.person("Ana")


@pytest.fixture
def rui(site):
    return site.person("Rui")


@pytest.fixture
def eva(site):
    return site.person("Eva")


@pytest.fixture
def channel(site):
    with channel_to(site) as opened:
        yield opened
