import pytest
from django.template.loader import render_to_string
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains, assertRedirects

from accounts.models import User
from games.pages.drawing import games_with_pages
from lobby.models import Access, Status, Table
from lobby.services import create_table

pytestmark = pytest.mark.django_db(transaction=True)

TRADITIONAL = {"ruleset": "traditional", "startPoints": "20"}
NEW_TABLE = {"capacity": 3, "ruleset": "traditional", "turn_seconds": 30}


@pytest.mark.parametrize("game", games_with_pages(), ids=lambda game: game.name)
def test_play_now_seats_a_visitor_as_a_guest_with_bots_and_starts(client, game):
    page = client.post("/play", {"game": game.name}, follow=True)

    table = Table.objects.get()
    assert (table.status, table.seats.count(), table.host.is_guest) == (Status.PLAYING, game.usual_seats, True)
    assertContains(page, 'id="felt"')


def test_play_now_for_an_unknown_game_makes_no_guest(client):
    assertContains(client.post("/play", {"game": "chess"}), "Choose one of these games", status_code=400)
    assert not User.objects.exists()


def test_a_new_table_has_the_settings_and_the_name_that_were_chosen(client):
    client.post("/new/sobesobe", {**NEW_TABLE, "private": "on", "display_name": " Inês "})

    table = Table.objects.get()
    assert (table.capacity, table.options, table.turn_seconds) == (3, TRADITIONAL, 30)
    assert (table.access, table.host.display_name) == (Access.PRIVATE, "Inês")


@pytest.mark.parametrize(
    "wrong",
    [{"capacity": 6}, {"ruleset": "x"}, {"turn_seconds": -1}, {"display_name": "a\0"}, {"display_name": "a" * 31}],
)
def test_a_wrong_setting_opens_no_table(client, wrong):
    assert client.post("/new/sobesobe", NEW_TABLE | wrong).status_code in {200, 400}
    assert not Table.objects.exists()


def test_the_lobby_lists_public_tables_and_a_private_one_only_to_its_players(client, browse, ana):
    public = create_table(host=ana, game="sobesobe", capacity=2)
    private = create_table(host=ana, game="sobesobe", capacity=2, access=Access.PRIVATE)

    assertContains(client.get("/"), public.code)
    assertNotContains(client.get("/"), private.code)
    assertContains(browse(ana).get("/"), private.code)


def test_your_games_say_whose_turn_it_is(browse, playing, ana, rui):
    assertContains(browse(rui).get("/"), "Your turn")
    assertContains(browse(ana).get("/"), "Waiting for Rui")


def test_a_code_is_found_in_any_case_and_a_wrong_one_is_explained(client, waiting):
    assertRedirects(client.get("/join", {"code": f" {waiting.code.lower()} "}), waiting.get_absolute_url())
    assertContains(client.get("/join", {"code": "nope"}, follow=True), "There is no such table")


def test_only_the_host_removes_a_player(browse, waiting, ana, rui):
    url = reverse("table_remove", args=[waiting.code])
    host_seat, other_seat = waiting.seats.all()

    assertContains(browse(rui).post(url, {"seat": host_seat.uuid}, follow=True), "Only the host")
    browse(ana).post(url, {"seat": other_seat.uuid})
    assertContains(browse(ana).post(url, {"seat": other_seat.uuid}, follow=True), "Nobody sits there")
    assert list(waiting.seats.all()) == [host_seat]


def test_only_the_host_changes_the_settings_and_never_below_those_seated(browse, waiting, ana, rui):
    url, host = reverse("table_settings", args=[waiting.code]), browse(ana)
    host.post(reverse("table_add_bot", args=[waiting.code]), {"level": "easy"})

    assert browse(rui).post(url, NEW_TABLE).status_code == 403
    assertContains(host.post(url, NEW_TABLE | {"capacity": 2}), "More players than that")
    assertContains(host.post(url, NEW_TABLE, follow=True), "30 seconds a turn")


@pytest.mark.parametrize(
    ("path", "words"),
    [("/nowhere", "not in the deck"), ("/rules/chess", "not in the deck"), ("/t/AAAAAA", "no such table")],
)
def test_a_missing_thing_gets_a_page_of_ours(client, path, words):
    assertContains(client.get(path), words, status_code=404)


def test_the_page_for_a_server_error_needs_no_request_and_no_query(django_assert_num_queries):
    with django_assert_num_queries(0):
        assert "A misdeal" in render_to_string("500.html")


def test_the_language_switch_comes_back_to_the_same_page(client):
    page = client.post(reverse("set_language"), {"language": "fr", "next": "/rules/sobesobe"}, follow=True)

    assert page.request["PATH_INFO"] == "/rules/sobesobe"
    assertContains(page, '<html lang="fr">')
