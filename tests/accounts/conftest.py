import pytest
from django.contrib.auth.models import Group

from accounts.models import MODERATORS, User
from tests.support.clients import PASSWORD


@pytest.fixture(autouse=True)
def _static_files_on_demand(settings):
    """Or each new client would first index them all."""
    settings.SERVESTATIC_AUTOREFRESH = True


@pytest.fixture
def account(db):
    """`account("ana")`: like `member`, but rolled back and so quicker, for tests in which nobody moves."""

    def make(name="player", **fields):
        return User.objects.create_user(name, f"{name}@example.org", PASSWORD, display_name=name.title(), **fields)

    return make


@pytest.fixture
def moderator(account):
    user = account("mod", is_staff=True)
    user.groups.add(Group.objects.get(name=MODERATORS))
    return user
