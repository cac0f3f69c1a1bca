"""A club's site: its own name, two games, members only, and no sign-up."""

import subprocess
import sys

import httpx
import pytest

from tests.support.clients import PASSWORD, Person, Socket, refusal
from tests.support.server import Server

CLUB = {
    "SOBESOBE_NAME": "Ana & <Rui>",
    "SOBESOBE_CONTACT": "ana@example.org",
    "SOBESOBE_GAMES": "Quarto, uno",
    "SOBESOBE_SIGN_UP": "off",
    "SOBESOBE_GUESTS": "off",
    "SOBESOBE_BOT_API_KEY": "key",
}


@pytest.fixture(scope="module")
def club(tmp_path_factory):
    """It was an open site once, where a member began a game of Euchre and a guest one of Quarto."""
    server = Server(tmp_path_factory.mktemp("club"))
    try:
        server.member = server.start().person()
        server.euchre = server.member.open_table("euchre", 4, bots=["easy"] * 3)
        with httpx.Client(base_url=server.url, trust_env=False) as guest:
            guest.get("/")
            guest.post("/play", data={"game": "quarto", "csrfmiddlewaretoken": guest.cookies["csrftoken"]})
            server.guest_cookie = {"Cookie": f"sobesobe_session={guest.cookies['sobesobe_session']}"}
        server.stop()
        server.environment |= CLUB
        server.start()
        server.member.sign_in_to_pages()
        yield server
    finally:
        server.stop()
    server.check_log()


@pytest.fixture
def stranger(club):
    with httpx.Client(base_url=club.url, trust_env=False) as client:
        yield client


def test_the_name_and_the_contact_are_on_the_pages(club, stranger):
    for page in club.member.get("/").text, stranger.get("/accounts/login/").text:
        assert "· Ana &amp; &lt;Rui&gt;</title>" in page
        assert 'href="mailto:ana@example.org"' in page
        assert "/accounts/signup/" not in page
    assert "Ana &amp; &lt;Rui&gt; staff" in stranger.get("/admin/login/").text
    assert stranger.get("/manifest.json").json()["name"] == "Ana & <Rui>"
    assert "Ana & <Rui> is at" in club.log


def test_only_the_offered_games_begin_at_any_door_and_one_that_has_begun_goes_on(club, stranger):
    member = club.member
    home = member.get("/").text
    assert [f'name="game" value="{game}"' in home for game in ("uno", "quarto", "euchre")] == [True, True, False]
    for path, body in [
        ("/api/tables", {"game": "euchre", "seats": 4}),
        ("/api/tables/quick", {"game": "giretra"}),
        ("/api/games", {"maxPlayers": 2}),
    ]:
        assert refusal(member.post(path, json=body)) == (403, "FORBIDDEN")
    form = {"game": "euchre", "csrfmiddlewaretoken": member.token_for_forms}
    assert [member.post("/play", data=form).status_code, member.get("/new/euchre").status_code] == [403, 403]
    session = {"position": "Bottom", "matchId": "a"}
    assert stranger.post("/api/sessions", json=session, headers={"Authorization": "Bearer key"}).status_code == 403
    assert member.table(member.open_table("uno", 2, bots=["easy"]))["status"] == "playing"
    assert member.table(club.euchre)["status"] == "playing"
    assert member.get(f"/t/{club.euchre}").status_code == 200


def test_sign_up_is_closed_at_every_door_but_the_operators(club, stranger):
    account = {"username": "eva", "email": "eva@example.org", "password": PASSWORD, "displayName": "Eva"}
    assert refusal(stranger.post("/api/auth/register", json=account)) == (403, "FORBIDDEN")
    stranger.get("/accounts/login/")
    form = {**account, "password1": PASSWORD, "csrfmiddlewaretoken": stranger.cookies["csrftoken"]}
    assert stranger.post("/accounts/signup/", data=form).status_code == 403
    command = [sys.executable, "-m", "sobesobe_site", "addmember", "eva", "eva@example.org"]
    subprocess.run(command, env=club.environment, input=PASSWORD, text=True, check=True, capture_output=True)
    assert Person(club, "Eva", username="eva").get("/api/tables").status_code == 200


@pytest.mark.parametrize("was_a_guest", [False, True])
def test_whoever_has_no_account_is_kept_out_at_every_door(club, stranger, was_a_guest):
    cookie = club.guest_cookie if was_a_guest else {}
    for path in "/", f"/t/{club.euchre}", "/leaderboards/":
        assert stranger.get(path, headers=cookie).headers["Location"] == f"/accounts/login/?next={path}"
    assert stranger.post("/api/games/quarto/rooms", json={"playerName": "Eva"}).json()["error"] == "FORBIDDEN"
    assert refusal(stranger.get(f"/api/players/{club.member.username}")) == (403, "FORBIDDEN")
    for path in f"/ws/tables/{club.euchre}", f"/ws/pages/en/t/{club.euchre}":
        with Socket(club.ws_url + path, additional_headers=cookie) as socket:
            assert "You need an account" in str(socket.receive())
    assert stranger.get("/health").status_code == 200


def test_only_a_site_that_takes_guests_promises_no_sign_up(settings, browse, ana):
    for guests in True, False:
        settings.GUESTS = guests
        assert ("dealt: no sign-up" in browse(ana).get("/").text) == guests


def test_a_members_only_site_lends_its_bots_to_nobody_without_a_key(settings, client):
    settings.GUESTS = False
    assert client.post("/api/sessions", {}, content_type="application/json").status_code == 403
