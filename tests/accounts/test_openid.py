"""Against a real provider, on loopback."""

import httpx
import jwt
import pytest
import time_machine
from django.contrib.auth import get_user
from oidc_provider_mock import User as Claims
from oidc_provider_mock import run_server_in_thread

from accounts.sanctions import impose
from accounts.services import create_guest
from sobesobe_site.settings.accounts import _providers
from tests.support.clients import PASSWORD, refusal
from tests.support.stores import free_port

LOGIN = "/accounts/oidc/provider/login/"
EXCHANGE = "/api/auth/oidc"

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
    monkeypatch.setenv("no_proxy", "127.0.0.1,localhost")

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


def id_token(issuer, client_id="cards"):
    """As a program gets one, by the authorization code flow."""
    asked = {"client_id": client_id, "redirect_uri": "http://127.0.0.1/back", "scope": "openid email"}
    with httpx.Client(base_url=issuer, trust_env=False, verify=False) as provider:
        consent = provider.post("/oauth2/authorize", params={**asked, "response_type": "code"}, data={"sub": "42"})
        grant = {"grant_type": "authorization_code", "code": httpx.URL(consent.headers["location"]).params["code"]}
        return provider.post("/oauth2/token", data=asked | grant, auth=(client_id, "shh")).json()["id_token"]


def test_a_program_trades_the_providers_id_token_for_ours(api, client, issuer, moderator):
    sign_up(client)
    ours = api().post(EXCHANGE, {"idToken": id_token(issuer)}).json()
    own = api().get("/api/auth/user", HTTP_AUTHORIZATION=f"Bearer {ours['accessToken']}")
    assert own.json()["username"] == "Chosen"
    impose(user=get_user(client), kind="ban", reason="Spam", author=moderator, lasts=None)
    assert refusal(api().post(EXCHANGE, {"idToken": id_token(issuer)})) == (403, "FORBIDDEN")


def test_a_newcomer_gives_a_username_and_never_gets_the_account_with_their_address(api, client, issuer, account):
    north, body = account("north"), {"idToken": id_token(issuer)}
    assert refusal(api().post(EXCHANGE, body)) == (404, "USER_NOT_FOUND")
    assert "email" in api().post(EXCHANGE, {**body, "username": "Chosen"}).json()["error"]["details"]
    north.delete()
    assert api().post(EXCHANGE, {**body, "username": "Chosen"}).json()["user"]["username"] == "Chosen"
    through_the_provider(client)
    assert (get_user(client).username, get_user(client).email) == ("Chosen", "north@example.org")


def test_an_id_tokens_signature_issuer_audience_and_expiry_are_checked(api, client, issuer):
    sign_up(client)
    good = id_token(issuer)
    claims, other = jwt.decode(good, options={"verify_signature": False}), id_token(issuer, "another-site")
    wrong = [
        other,
        f"{good.rpartition('.')[0]}.{other.rpartition('.')[2]}",
        id_token(issuer.replace("127.0.0.1", "localhost")),  # the same key, under another issuer's name
        jwt.encode(claims, None, "none"),
        jwt.encode(claims, "shh" * 11, "HS256"),
        "é",
    ]
    assert {refusal(api().post(EXCHANGE, {"idToken": token})) for token in wrong} == {(401, "TOKEN_INVALID")}
    assert api().post(EXCHANGE, {"idToken": good}).status_code == 200
    with time_machine.travel(claims["exp"] + 60):
        assert refusal(api().post(EXCHANGE, {"idToken": good})) == (401, "TOKEN_EXPIRED")


def test_an_exchange_with_a_provider_that_is_down_is_unavailable(api, issuer, configure):
    configure(f"http://127.0.0.1:{free_port()}")
    assert refusal(api().post(EXCHANGE, {"idToken": id_token(issuer)})) == (503, "SERVICE_UNAVAILABLE")


def test_an_id_token_makes_no_account_while_sign_up_is_closed(api, issuer, settings):
    settings.SIGN_UP = False
    assert refusal(api().post(EXCHANGE, {"idToken": id_token(issuer), "username": "Chosen"})) == (403, "FORBIDDEN")
