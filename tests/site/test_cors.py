import httpx
import pytest

FRIEND = "https://client.example.org"


@pytest.fixture
def ask(new_server):
    server = new_server(SOBESOBE_CORS_ORIGINS=f"https://other.example.org, {FRIEND}/").start()
    with httpx.Client(base_url=server.url, trust_env=False, verify=False, timeout=60) as client:
        yield (
            lambda method, path, origin, **headers: (
                client.request(method, path, headers={"Origin": origin, **headers}).headers
            )
        )


def test_a_listed_origin_may_use_the_token_routes_and_never_a_cookie(ask):
    preflight = {"Access-Control-Request-Method": "PATCH", "Access-Control-Request-Headers": "authorization"}
    allowed = ask("OPTIONS", "/api/v1/tables/ABCDEF/chat/1/", FRIEND, **preflight)
    assert allowed["Access-Control-Allow-Origin"] == FRIEND
    assert "PATCH" in allowed["Access-Control-Allow-Methods"]
    assert {"authorization", "content-type"} <= set(allowed["Access-Control-Allow-Headers"].split(", "))

    for path in "/api/tables", "/api/nowhere", "/api/games/quarto/rooms/ABCDEF", "/socket.io/?EIO=4&transport=polling":
        answer = ask("GET", path, FRIEND)
        assert answer["Access-Control-Allow-Origin"] == FRIEND, path
        assert "Access-Control-Allow-Credentials" not in answer, path
        assert "Access-Control-Allow-Origin" not in ask("GET", path, f"{FRIEND}.evil.example"), path
    assert ask("GET", "/api/tables", FRIEND)["Access-Control-Expose-Headers"] == "Retry-After"

    for page in "/", "/accounts/data/", "/admin/":
        assert "Access-Control-Allow-Origin" not in ask("GET", page, FRIEND)


def test_no_origin_is_allowed_until_the_operator_lists_it(api):
    assert "Access-Control-Allow-Origin" not in api().get("/api/tables", HTTP_ORIGIN=FRIEND)
