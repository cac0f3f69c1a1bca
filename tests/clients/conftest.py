import pytest


@pytest.fixture(autouse=True)
def _static_files_on_demand(settings):
    """Or each new client would first index them all."""
    settings.SERVESTATIC_AUTOREFRESH = True
