"""Against a real provider, on loopback."""

import httpx
import pytest
from django.contrib.auth import get_user
from oidc_provider_mock import User as Claims
from oidc_provider_mock import run_server_in_thread

from accounts.sanctions import impose
from accounts.services import create_guest
from sobesobe_site.settings.accounts import _providers
from tests.support.clients import PASSWORD
from tests.support.stores import free_port

LOGIN = "/accounts/oidc/provider/login/"

pytestmark = [pytest.mark.django_db, pytest.mark.filterwarnings("ignore::DeprecationWarning:authlib")]


@pytest.fixture(scope="module")
def issuer():
    claims = {"email": "north@example.org", "email_verified": True, "preferred_username": "north"}
    with run_server_in_thread(user_claims=[Claims(sub="42", claims=claims)]) as server:
        yield f"http://127.0.0.1:{server.server_port}"


@pytest.fixture(autouse=True)
def configure(settings, monkeypatch, issuer):
    for name, value in {"CLIENT_ID": "cards", "CLIENT_SECRET": "shh", "NAME": "Club ID"}.items():
        monkeypatch.setenv(f"SOBESOBE_OIDC_{name}", value)
    monkeypatch.setenv("AUTHLIB_INSECURE_TRANSPORT", "1")
    monkeypatch.setenv("no_proxy", "127.0.0.1")

    def use(address):
        settings.SOCIALACCOUNT_PROVIDERS = {"openid_connect": {"APPS": _providers(address)}}

    use(issuer)
    return use


def through_the_provider(client, query=""):
    consent = client.post(LOGIN + query).url
    return client.get(httpx.post(consent, data={"sub": "42"}, trust_env=False, verify=False).headers["location"])


def sign_up(client):
    return client.post(through_the_provider(client).url, {"username": "Chosen", "email": "north@example.org"})


def test_a_guest_signs_up_through_the_provider_and_signs_in_again_elsewhere(browse):
    guest = create_guest(address="")
    client = browse(guest)
    assert "Continue with Club ID" in client.get("/accounts/login/").text
    sign_up(client)
    member = get_user(client)
    assert (member.pk, member.username, member.kind) == (guest.pk, "Chosen", "member")

    elsewhere = browse()
    assert through_the_provider(elsewhere, "?next=/leaderboards/").url == "/leaderboards/"
    assert get_user(elsewhere) == member
    elsewhere.post("/accounts/delete/", {"proof": "chosen"})
    assert through_the_provider(browse()).url == "/accounts/providers/signup/"


def test_a_matching_address_opens_no_account_until_its_owner_connects_it(browse, account):
    north, client = account("north"), browse()
    assert "email" in sign_up(client).context["form"].errors
    assert get_user(client).is_anonymous

    client.post("/accounts/login/", {"login": "north", "password": PASSWORD})
    client.post("/accounts/reauthenticate/", {"password": PASSWORD})
    through_the_provider(client, "?process=connect")
    assert "Club ID" in client.get("/accounts/providers/").text
    through_the_provider(elsewhere := browse())
    assert get_user(elsewhere) == north


def test_someone_with_no_password_changes_their_address_and_sets_one(client):
    sign_up(client)
    client.post("/accounts/email/", {"email": "new@example.org", "proof": "Chosen"})
    assert get_user(client).email == "new@example.org"
    client.post(client.get("/accounts/password/change/").url, {"password1": PASSWORD, "password2": PASSWORD})
    assert get_user(client).check_password(PASSWORD)


def test_a_banned_user_does_not_get_in_through_the_provider(browse, moderator):
    sign_up(client := browse())
    impose(user=get_user(client), kind="ban", reason="Spam", author=moderator, lasts=None)
    assert through_the_provider(browse()).status_code == 403


def test_a_provider_that_is_down_or_unknown_gets_a_plain_answer(client, configure):
    configure(f"http://127.0.0.1:{free_port()}")
    assert client.post(LOGIN).status_code == 503
    assert client.post("/accounts/oidc/other/login/").status_code == 404
