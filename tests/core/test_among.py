import pytest

from accounts.models import User
from core.among import among

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("strangers", [0, 3, 9, 40_000])
def test_it_finds_what_a_list_would(strangers):
    ids = [User.objects.create(username=f"user{number}").pk for number in range(4)]
    found = User.objects.filter(pk__in=among([ids[1], ids[1], ids[3], 2**62, *range(-strangers, 0)]))
    assert sorted(user.pk for user in found) == [ids[1], ids[3]]


def test_long_lists_of_any_length_make_one_statement():
    asked = (User.objects.filter(pk__in=among(range(length))) for length in range(9, 200))
    assert len({users.query.sql_with_params()[0] for users in asked}) == 1
