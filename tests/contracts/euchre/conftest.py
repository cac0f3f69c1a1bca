import httpx
import pytest

from tests.contracts.euchre.client import Client


@pytest.fixture(scope="package")
def http(site):
    # The first move of a fresh checkout waits for the search to compile.
    with httpx.Client(base_url=site.url, trust_env=False, timeout=200) as connection:
        yield connection


@pytest.fixture
def contract(http):
    return Client(http).open()


@pytest.fixture
def plt(http):
    return Client(http, plt=True).open()
