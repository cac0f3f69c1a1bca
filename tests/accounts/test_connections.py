"""What becomes of open sockets, on the real server."""

import pytest
from websockets.exceptions import ConnectionClosed

from tests.support.clients import PASSWORD, Socket


def submit(person, path, **form):
    """Send a page's form, with the person's cookies."""
    person.get("/accounts/password/reset/")
    answer = person.post(path, data={**form, "csrfmiddlewaretoken": person.cookies["csrftoken"]})
    assert answer.status_code == 302, answer.text
    return answer.headers["location"]


def by_cookie(person, code, **options):
    cookie = {"Cookie": f"sessionid={person.cookies['sessionid']}"}
    return Socket(f"{person.server.ws_url}/ws/tables/{code}", additional_headers=cookie, **options)


def assert_signed_out(socket):
    assert socket.until(lambda message: "error" in message)["error"]["code"] == "TOKEN_INVALID"
    with pytest.raises(ConnectionClosed) as closed:
        socket.receive()
    assert closed.value.rcvd.code == 4401


@pytest.mark.parametrize(
    ("path", "form"),
    [
        ("/accounts/password/change/", {"oldpassword": PASSWORD, "password1": "N3w-horse", "password2": "N3w-horse"}),
        ("/accounts/delete/", {"proof": PASSWORD}),
    ],
)
def test_a_new_password_or_a_deletion_closes_that_users_sockets_alone(site, path, form):
    ana, ben = site.person("Ana"), site.person("Ben")
    code = ben.open_table("sobesobe", 3, others=[ana], start=False)
    submit(ana, "/accounts/login/", login=ana.username, password=PASSWORD)
    with ana.socket(code) as token, by_cookie(ana, code) as cookie, ben.socket(code) as other:
        assert [socket.receive()["seat"] for socket in (token, cookie, other)] == [1, 1, 0]
        submit(ana, path, **form)
        assert_signed_out(token)
        assert_signed_out(cookie)
        ben.ok("POST", f"/api/tables/{code}/bots", {"level": "easy"})
        ben.ok("POST", f"/api/tables/{code}/start")
        other.until(lambda table: table["status"] == "playing")


def test_a_cookie_counts_from_our_own_origin_only(site):
    ana = site.person("Ana")
    code = ana.open_table("sobesobe", 2, start=False)
    submit(ana, "/accounts/login/", login=ana.username, password=PASSWORD)
    with by_cookie(ana, code, origin=site.url) as ours, by_cookie(ana, code, origin="https://example.org") as theirs:
        assert ours.receive()["seat"] == 0
        assert_signed_out(theirs)


def test_a_guest_who_signs_in_mid_game_plays_on_as_the_member(site):
    ana = site.person("Ana")
    code = submit(ana, "/play", game="sobesobe").rpartition("/")[2]
    assert ana.table(code)["seat"] is None
    submit(ana, "/accounts/login/", login=ana.username, password=PASSWORD)
    with ana.socket(code) as socket:
        turn = socket.until(lambda table: table["legalActions"])
    assert ana.move(code, turn["legalActions"][0])["seq"] > turn["seq"]
