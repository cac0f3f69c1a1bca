import re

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
    """`person("Ana")`: a member whose answers are checked against the schema, once for each shape."""
    schema = schemathesis.openapi.from_dict(openapi)
    checked = set()

    def check(response):
        request, words = response.request, frozenset(re.findall(rb'"\w+":(?:null|\[\])?', response.read()))
        operation = schema.find_operation_by_path(request.method, request.url.path)
        if operation and (shape := (operation.label, response.status_code, words)) not in checked:
            checked.add(shape)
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
