"""Tokens that last."""

import re
from datetime import timedelta

import grpc
import pytest
import time_machine
from django.contrib.auth.hashers import make_password
from django.utils import timezone

from accounts.models import PersonalToken, User
from accounts.ownership import delete_account, export_data
from accounts.sanctions import impose
from tests.accounts.test_connections import assert_signed_out
from tests.clients.test_python_socketio import listening
from tests.contracts.sobesobe.streams import Player, channel_to, ending
from tests.support.clients import PASSWORD, Socket, refusal

TOKENS = "/api/auth/tokens"


@pytest.fixture
def made(api, ana):
    return api(ana).post(TOKENS, {"name": "laptop"}).json()


@pytest.fixture
def program(api, made):
    client = api()
    client.credentials(HTTP_AUTHORIZATION=f"Bearer {made['token']}")
    return client


def test_a_token_is_shown_once_lasts_and_notes_its_last_use(api, ana, made, program):
    assert api(ana).get(TOKENS).json() == [{key: made[key] for key in ("id", "name", "createdAt", "lastUsedAt")}]
    assert made["token"][5:] not in str([PersonalToken.objects.values().get(), export_data(ana)])
    with time_machine.travel(later := timezone.now() + timedelta(days=900), tick=False):
        assert program.get("/api/auth/user").json()["username"] == "ana"
    assert PersonalToken.objects.get().last_used_at == later


def test_it_cannot_make_another_or_change_the_account(api, ana, made, program):
    other = api(ana).post(TOKENS, {"name": "other"}).json()["id"]
    attempts = [
        program.post(TOKENS, {"name": "more"}),
        program.delete(f"{TOKENS}/{other}"),
        program.put(f"/api/users/{ana.uuid}", {"displayName": "Eve"}),
        program.post("/api/auth/bot"),
    ]
    assert set(map(refusal, attempts)) == {(403, "FORBIDDEN")}
    assert program.get("/accounts/tokens/").status_code == 302
    assert program.delete(f"{TOKENS}/{made['id']}").status_code == 204
    assert refusal(program.get(TOKENS)) == (401, "TOKEN_INVALID")


def test_only_its_owner_revokes_it(api, member, made):
    for number in made["id"], 10**30:
        assert refusal(api(member(f"n{number}")).delete(f"{TOKENS}/{number}")) == (404, "TOKEN_NOT_FOUND")


def test_a_ban_stops_it_and_a_deletion_erases_it(ana, member, program):
    impose(user=ana, kind="ban", reason="Spam", author=member("mod"), lasts=None)
    assert "Spam" in program.get(TOKENS).json()["error"]["message"]
    delete_account(ana)
    assert not PersonalToken.objects.exists()


def test_a_new_password_ends_it_and_a_new_hash_of_the_old_one_does_not(settings, ana, program):
    settings.PASSWORD_HASHERS = [*settings.PASSWORD_HASHERS, "django.contrib.auth.hashers.ScryptPasswordHasher"]
    ana.password = old = make_password(PASSWORD, hasher="scrypt")
    assert ana.check_password(PASSWORD)
    assert User.objects.get().password != old
    assert program.get(TOKENS).status_code == 200
    ana.set_password("An0ther-horse")
    ana.save()
    assert program.get(TOKENS).status_code == 401


def test_twenty_are_enough(settings, api, ana):
    settings.RATE_LIMITS = True
    assert [api(ana).post(TOKENS, {"name": "x"}).status_code for _ in range(21)] == [201] * 20 + [429]


def test_the_page_makes_and_revokes_one(api, browse, ana):
    page = browse(ana)
    shown = page.post("/accounts/tokens/", {"name": "<b>laptop"})
    (secret,) = re.findall(r"sobe_[\w-]{43}", shown.text)
    assert "no-store" in shown["Cache-Control"]
    assert api().get(TOKENS, HTTP_AUTHORIZATION=f"Bearer {secret}").status_code == 200
    assert "You have a token with this name" in page.post("/accounts/tokens/", {"name": "<b>laptop"}).text  # a reload
    listed = page.get("/accounts/tokens/").text
    assert (secret in listed, "&lt;b&gt;laptop" in listed, "Last used" in listed) == (False, True, True)
    page.post("/accounts/tokens/revoke/", {"token": PersonalToken.objects.get().pk})
    assert api().get(TOKENS, HTTP_AUTHORIZATION=f"Bearer {secret}").status_code == 401


def test_it_opens_every_door_and_revoking_it_closes_its_connections_alone(site):
    ana = site.person()
    game = ana.ok("POST", "/api/games", {"maxPlayers": 2})
    made, code = ana.ok("POST", TOKENS, {"name": "laptop"}), game["code"]
    with ana.socket(code) as other, channel_to(site) as channel:
        ana.token = made["token"]
        address, stream = f"{site.ws_url}/ws/tables/{code}", Player(channel, ana, game["id"]).subscribe()
        with ana.socket(code) as by_header, Socket(address, subprotocols=["bearer", ana.token]) as by_protocol:
            with listening(ana) as until:
                assert [socket.receive()["seat"] for socket in (other, by_header, by_protocol)] == [0, 0, 0]
                ana.ok("DELETE", f"{TOKENS}/{made['id']}")
                assert "signed out" in until("game:error")["message"]
            assert_signed_out(by_header)
            assert_signed_out(by_protocol)
        assert ending(stream) == grpc.StatusCode.UNAUTHENTICATED
        ana.ok("POST", f"/api/tables/{code}/fill")
        other.until(lambda table: table["status"] == "playing")
    assert made["token"] not in site.log
