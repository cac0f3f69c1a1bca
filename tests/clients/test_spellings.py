"""Values as keyboards and forms spell them."""

import unicodedata

import pytest
from django.contrib.auth.hashers import make_password

from accounts.models import User
from chat.models import MAX_LENGTH, Message
from games.models import Game
from lobby.services import create_table

NAME = "José João Conceição"
PASSWORD = "Conceição-1"


def decomposed(text):
    return unicodedata.normalize("NFD", text)


def test_a_decomposed_name_is_measured_and_stored_composed(api, transactional_db):
    room = api().post("/api/games/quarto/rooms", {"playerName": decomposed(NAME)})
    assert room.status_code == 201
    assert api().get(f"/api/games/quarto/rooms/{room.json()['roomId']}").json()["hostName"] == NAME


def test_so_is_what_a_page_sends(browse, ana):
    browse().post("/play", {"game": "quarto", "display_name": decomposed("é" * 30)})
    assert User.objects.get(kind="guest").display_name == "é" * 30
    table, text = create_table(host=ana, game="uno", capacity=2), "ç" * (MAX_LENGTH - 2) + "\nã"
    browse(ana).post(f"/t/{table.code}/chat", {"text": decomposed(text).replace("\n", "\r\n")})
    assert Message.objects.get().text == text


@pytest.mark.parametrize("typed", [PASSWORD, decomposed(PASSWORD)])
def test_a_password_opens_in_either_spelling_also_one_hashed_by_an_earlier_release(api, browse, ana, typed):
    account = {"username": "jose", "email": decomposed("jose@conceição.example"), "displayName": "J"}
    assert api().post("/api/auth/register", {**account, "password": decomposed(PASSWORD)}).status_code == 201
    User.objects.filter(pk=ana.pk).update(password=make_password(decomposed(PASSWORD)))
    for name in "jose@conceição.example", "ana":
        assert api().post("/api/auth/login", {"usernameOrEmail": name, "password": typed}).status_code == 200
    assert browse().post("/accounts/login/", {"login": "ana", "password": typed}).status_code == 302


def test_numbers_and_flags_may_come_as_a_forms_text(api, ana):
    table = api(ana).post("/api/tables", {"game": "uno", "seats": " 3", "options": {"private": "true"}}).json()
    assert (table["capacity"], table["options"]["private"]) == (3, True)
    game = api(ana).post("/api/games", {"maxPlayers": "2"}).json()
    assert (game["maxPlayers"], game["players"][0]["avatarUrl"]) == (2, None)
    for wrong in "", "3.5", "٣", "1_0", True:
        assert api(ana).post("/api/tables", {"game": "uno", "seats": wrong}).status_code == 400


def test_a_fraction_is_a_seed_of_its_own(api, ana, member):
    host, guest, hands = api(ana), api(member("ben")), []
    for seed in 0.5, "0.5", 0.25, 0:
        lobby = host.post("/api/lobbies", {"name": "Friday", "capacity": "4"}).json()["lobby_id"]
        guest.post(f"/api/lobbies/{lobby}/join")
        game = host.post("/api/games", {"lobby_id": str(lobby), "seed": seed}).json()["game_id"]
        hands.append(host.get(f"/api/games/{game}").json()["hand"])
    assert [hand == hands[0] for hand in hands] == [True, True, False, False]
    assert not Game.objects.filter(rated=True).exists()
