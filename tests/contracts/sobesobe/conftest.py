import httpx
import pytest
import schemathesis

from tests.contracts.sobesobe.streams import channel_to


@pytest.fixture(scope="package")
def openapi(site):
    return httpx.get(
        f"{site.url}/api/schema", headers={"Accept": "application/json"}, trust_env=False, timeout=60
    ).json()


@pytest.fixture(scope="package")
def person(site, openapi):
    """`person("Ana")`: a member whose every answer is checked against the schema."""
    schema = schemathesis.openapi.from_dict(openapi)

    def check(response):
        response.read()
        if operation := schema.find_operation_by_path(response.request.method, response.request.url.path):
            operation.validate_response(response)

    def make(name="player"):
        client = site.person(name)
        client.event_hooks["response"].append(check)
        return client

    return make


@pytest.fixture
def ana(person):
    return person("Ana")


@pytest.fixture
def rui(person):
    return person("Rui")


@pytest.fixture
def eva(person):
    return person("Eva")


@pytest.fixture
def channel(site):
    with channel_to(site) as opened:
        yield opened
