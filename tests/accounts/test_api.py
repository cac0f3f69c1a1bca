from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone
from drf_spectacular.generators import SchemaGenerator

from accounts.models import User
from accounts.ownership import delete_account
from accounts.sanctions import impose, lift
from accounts.tokens import issue
from tests.support.clients import PASSWORD, refusal

NEWCOMER = {"username": "North_7", "email": "north@example.org", "password": PASSWORD, "displayName": "Nørth"}

pytestmark = pytest.mark.django_db


def sign_in(client, name, password=PASSWORD, **extra):
    return client.post("/api/auth/login", {"usernameOrEmail": name, "password": password}, **extra)


def tables_with(client, token):
    return client.get("/api/tables", HTTP_AUTHORIZATION=f"Bearer {token}")


def later(**time):
    return time_machine.travel(timezone.now() + timedelta(**time))


@pytest.mark.parametrize("route", ["/api/auth/{}", "/api/v1/auth/{}/"])
def test_register_sign_in_refresh_and_sign_out(api, route):
    client = api()
    made = client.post(route.format("register"), NEWCOMER)
    assert made.status_code == 201
    assert set(made.json()) == {"userId", "username", "email", "displayName", "createdAt"}

    first = client.post(route.format("login"), {"usernameOrEmail": "North_7", "password": PASSWORD}).json()
    user = {"id": made.json()["userId"], "username": "North_7", "displayName": "Nørth", "avatarUrl": None}
    assert (first["user"], first["expiresIn"], first["tokenType"]) == (user, 900, "Bearer")
    assert User.objects.get().last_login

    second = client.post(route.format("refresh"), {"refreshToken": first["refreshToken"]}).json()
    assert set(second) == {"accessToken", "refreshToken", "expiresIn", "tokenType"}
    client.credentials(HTTP_AUTHORIZATION=f"Bearer {second['accessToken']}")
    assert client.post(route.format("logout"), {"refreshToken": second["refreshToken"]}).status_code == 204
    for spent in (first, second):
        again = client.post(route.format("refresh"), {"refreshToken": spent["refreshToken"]})
        assert refusal(again) == (401, "REFRESH_TOKEN_INVALID")


@pytest.mark.parametrize(
    ("field", "values"),
    [
        ("username", ["ab", "a" * 21, "two words", "guest-1", "naïve", 12345, None, " TAKEN "]),
        ("email", ["nowhere", "", ["a@example.org"], " Taken@Example.ORG "]),
        ("password", ["Sh0rt!", "no-capital-1", "NO-SMALL-1", "No-digits!", "NoSymbol12", "Nul\0Byte1!"]),
        ("displayName", ["", "  ", "x" * 51, "two\nlines", "\u202eturned", "\u200b", {}]),
    ],
)
def test_a_bad_registration_names_its_field(api, account, field, values):
    account("taken")
    for value in values:
        answer = api().post("/api/auth/register", NEWCOMER | {field: value})
        assert refusal(answer) == (400, "INVALID_REQUEST"), value
        assert list(answer.json()["error"]["details"]) == [field]
    assert User.objects.count() == 1


def test_a_name_or_address_signs_in_whatever_its_case(api, account):
    account("ana")
    for name in (" ANA ", "Ana@Example.org "):
        assert sign_in(api(), name).json()["user"]["username"] == "ana"
    for name, password in (("ana", PASSWORD.lower()), ("ana", PASSWORD + " "), ("nobody", PASSWORD), ("@", PASSWORD)):
        assert refusal(sign_in(api(), name, password)) == (401, "INVALID_CREDENTIALS")


def test_ten_failures_shut_one_address_out_of_one_account_for_a_minute(api, account, client):
    account("ana"), account("ben")
    for name in ["ana", "ANA@example.org"] * 5:
        assert sign_in(api(), name, "wrong").status_code == 401
    shut = sign_in(api(), "ana")
    assert refusal(shut) == (429, "RATE_LIMITED")
    assert int(shut["Retry-After"]) <= 60
    assert client.post("/accounts/login/", {"login": "ana", "password": PASSWORD}).status_code == 429
    assert client.post("/admin/login/", {"username": "ana", "password": PASSWORD}).status_code == 429
    assert sign_in(api(), "ben").status_code == 200
    assert sign_in(api(), "ana", REMOTE_ADDR="192.0.2.1").status_code == 200
    with later(seconds=61):
        assert sign_in(api(), "ana").status_code == 200


def test_an_address_makes_120_accounts_an_hour(api, client):
    program = api()

    def register(number):
        return program.post("/api/auth/register", NEWCOMER | {"username": f"user{number}", "email": f"{number}@a.org"})

    assert {register(number).status_code for number in range(120)} == {201}
    assert refusal(register(120)) == (429, "RATE_LIMITED")
    by_page = client.post("/accounts/signup/", {"username": "late", "email": "late@a.org", "password1": PASSWORD})
    assert by_page.status_code == 429


def test_tokens_run_out(api, account):
    tokens = issue(account())
    with later(minutes=14):
        assert tables_with(api(), tokens.access).status_code == 200
    with later(minutes=16):
        assert refusal(tables_with(api(), tokens.access)) == (401, "TOKEN_EXPIRED")
    with later(days=7, minutes=1):
        assert api().post("/api/auth/refresh", {"refreshToken": tokens.refresh}).status_code == 401
    with later(days=6):
        expired = {"HTTP_AUTHORIZATION": f"Bearer {tokens.access}"}
        assert api().post("/api/auth/refresh", {"refreshToken": tokens.refresh}, **expired).status_code == 200


def test_only_our_own_access_token_opens_a_route(api, account):
    tokens, other = issue(account("ana")), issue(account("ben"))
    spliced = ".".join([*other.access.split(".")[:2], tokens.access.split(".")[2]])
    for token in ("", "nonsense", "é", tokens.refresh, spliced):
        assert refusal(tables_with(api(), token)) == (401, "TOKEN_INVALID")
    assert api().post("/api/auth/refresh", {"refreshToken": tokens.access}).status_code == 401


def test_nobody_signs_somebody_else_out(api, account):
    body = {"refreshToken": issue(account("ana")).refresh}
    assert refusal(api().post("/api/auth/logout", body)) == (401, "TOKEN_INVALID")
    assert refusal(api(account("ben")).post("/api/auth/logout", body)) == (401, "REFRESH_TOKEN_INVALID")
    assert api().post("/api/auth/refresh", body).status_code == 200


def test_a_deleted_account_takes_its_tokens_with_it(api, account):
    user = account("ana")
    tokens = issue(user)
    delete_account(user)
    assert refusal(tables_with(api(), tokens.access)) == (401, "TOKEN_INVALID")
    assert refusal(api().post("/api/auth/refresh", {"refreshToken": tokens.refresh})) == (401, "REFRESH_TOKEN_INVALID")
    assert refusal(sign_in(api(), "ana")) == (401, "INVALID_CREDENTIALS")


def test_a_ban_holds_until_it_ends_or_is_lifted(api, account, moderator):
    user = account("ana")
    tokens = issue(user)
    ban = impose(user=user, kind="ban", reason="100% spam", author=moderator, lasts=timedelta(hours=1))
    assert refusal(tables_with(api(), tokens.access)) == (401, "TOKEN_INVALID")
    assert api().post("/api/auth/refresh", {"refreshToken": tokens.refresh}).status_code == 401
    told = sign_in(api(), "ana")
    assert refusal(told) == (403, "FORBIDDEN")
    assert "100% spam" in told.json()["error"]["message"]
    assert "spam" not in sign_in(api(), "ana", "wrong").content.decode()
    with later(minutes=61):
        assert sign_in(api(), "ana").status_code == 200
    assert lift(ban, by=moderator)
    assert sign_in(api(), "ana").status_code == 200


def at_once(call, times=6):
    with ThreadPoolExecutor(times) as threads:
        return sorted(answer.status_code for answer in threads.map(lambda _: call(), range(times)))


def test_a_refresh_token_sent_at_the_same_moment_works_once(site):
    ana = site.person()
    for _ in range(5):
        body = {"refreshToken": sign_in_over_http(ana)["refreshToken"]}
        assert at_once(lambda body=body: ana.post("/api/auth/refresh", json=body)) == [200, *[401] * 5]


def test_one_name_asked_for_at_the_same_moment_is_given_once(site):
    ana = site.person()
    body = NEWCOMER | {"username": f"x{ana.username}", "email": f"x{ana.username}@example.org"}
    assert at_once(lambda: ana.post("/api/auth/register", json=body)) == [201, *[400] * 5]


def sign_in_over_http(person):
    return person.ok("POST", "/api/auth/login", {"usernameOrEmail": person.username, "password": PASSWORD})


def test_the_schema_gives_each_route_its_own_body():
    paths = SchemaGenerator(urlconf="accounts.urls").get_schema(public=True)["paths"]
    bodies = {
        path.rpartition("/")[2]: route["post"]["requestBody"]["content"]["application/json"]["schema"]["$ref"]
        for path, route in paths.items()
        if "requestBody" in route.get("post", {})
    }
    assert {name: shape.rpartition("/")[2] for name, shape in bodies.items()} == {
        "register": "RegistrationRequest",
        "login": "CredentialsRequest",
        "refresh": "RefreshTokenRequest",
        "logout": "RefreshTokenRequest",
        "oidc": "IdTokenRequest",
        "tokens": "TokenNameRequest",
    }
