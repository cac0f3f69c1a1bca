import pytest

from tests.site.scene import Scene


@pytest.fixture(scope="module")
def scene(site):
    with Scene(site) as made:
        yield made
