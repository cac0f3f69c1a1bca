"""The same evening on the pages, as a browser with no script gets them."""

import re
from datetime import timedelta
from html import unescape

import pytest
import time_machine
from django.test import Client
from django.utils import timezone, translation
from pytest_django.asserts import assertContains, assertNotContains, assertRedirects

from accounts.models import User
from accounts.names import needs_a_name, placeholder_name
from chat.models import Message
from chat.services import set_hidden
from games import services
from games.engine.match import Reason
from games.pages.drawing import draw_table
from games.runtime import log
from games.runtime.snapshots import load_snapshot
from lobby.models import Connection, Table
from lobby.presence import keep_connections_true

pytestmark = pytest.mark.django_db(transaction=True)


def after(seconds):
    return time_machine.travel(timezone.now() + timedelta(seconds=seconds))


def person(name):
    return User.objects.get(username=name)


def finish(party):
    services.end_game(table_id=party.table.pk, reason=Reason.HOST, loser=0)


@pytest.mark.parametrize("language", ["en", "pt", "fr"])
def test_a_guest_needs_a_name_until_they_choose_one(language):
    guest = User(kind=User.Kind.GUEST, display_name=translation.override(language)(placeholder_name)())

    assert needs_a_name(guest)
    assert not needs_a_name(User(kind=User.Kind.GUEST, display_name="Ana 1984"))


def test_a_guest_from_play_now_is_asked_for_a_name_among_people_and_can_change_it(client, party):
    assertNotContains(client.post("/play", {"game": "quarto"}, follow=True), 'id="ask-name"')
    party.open("euchre")
    url = f"/t/{party.code}"

    assertContains(client.get(url), 'class="unnamed')
    assertContains(client.post(f"{url}/sit", {"seat": 2}, follow=True), 'id="ask-name"')
    assertNotContains(client.post(f"{url}/name", {"display_name": "Eva"}, follow=True), 'id="ask-name"')
    assert party.names()[2] == "Eva"
    client.post("/preferences", {"display_name": "Ana", "pace": "normal"})
    assertContains(client.get(url), "Ana (2)")


def test_the_invitation_pasted_into_the_code_box_leads_to_the_table(client, party):
    party.open("uno")

    bare = f"kitchen/t/{party.code}"  # a host whose name is as long as a tournament's code
    for typed in (f"https://cards.test/t/{party.code}", f" Come! http://10.0.0.5:8000/t/{party.code}?x=1#chat ", bare):
        assertRedirects(client.get("/join", {"code": typed}), f"/t/{party.code}")


def test_a_host_who_has_gone_is_shown_as_away_and_their_table_unlisted(client, browse, party):
    party.open("uno", party.bo)
    party.disconnect("ana")
    bo, url = browse(person("bo")), f"/t/{party.code}"

    assertContains(bo.get(url), "The host is away.")
    assertNotContains(bo.get(url), "overdue")
    assertContains(client.get("/"), party.code)
    with after(121):
        assertNotContains(client.get("/"), party.code)
        assert party.cy.get("/api/tables").json()["tables"] == []
        assertContains(bo.get(url), "overdue")
        assertContains(bo.post(f"{url}/host", follow=True), 'id="start"')
        assertContains(client.get("/"), party.code)


def test_a_table_opened_on_the_pages_takes_latecomers_and_play_now_does_not(client):
    client.post("/new/quarto", {"capacity": 2})
    client.post("/play", {"game": "quarto"})

    assert list(Table.objects.order_by("pk").values_list("late_seats", flat=True)) == [True, False]


def test_the_log_the_replay_and_the_record_keep_a_bots_moves_apart_from_the_latecomers(client, party):
    party.open("quarto", start=True, lateSeats=True)
    party.ok(party.ana, "moves", action="select 0")
    party.play_until(0)
    client.post(f"/t/{party.code}/sit", {"seat": 1, "display_name": "Eva"})

    live = client.get(f"/t/{party.code}").text
    assert "Eva takes over from a bot" in live
    assert "Otter places" in live
    assert "Eva places" not in live

    finish(party)
    assertNotContains(client.get(f"/t/{party.code}/replay?move=2"), "Eva places")
    assertContains(client.get(f"/t/{party.code}/replay?move=2"), "Otter places")
    assert client.get(f"/t/{party.code}/review").context["review"].total == 0
    seat = client.get(f"/t/{party.code}/replay.json").json()["seats"][1]
    assert (seat["name"], seat["before"]) == ("Eva", {"name": "Otter", "bot": "normal", "until": 5})


def test_a_game_that_a_bot_mostly_played_for_you_stays_out_of_your_statistics(party):
    party.open("quarto", start=True, lateSeats=True)
    party.ok(party.ana, "moves", action="select 0")
    party.play_until(0)
    party.ok(party.bo, "sit", seat=1)

    finish(party)

    assert [person(name).records.get().counted for name in ("ana", "bo")] == [True, False]


@pytest.mark.parametrize("private", [True, False])
def test_spectators_chat_at_a_private_table_alone(client, party, private):
    party.open("uno", private=private)

    assert party.post(party.bo, "chat", text="Hello").status_code == (201 if private else 403)
    assert client.post(f"/t/{party.code}/chat", {"text": "Hi"}).status_code == (302 if private else 403)
    assert Message.objects.count() == (2 if private else 0)


def test_the_chat_goes_on_at_the_rematch_and_can_still_be_changed_and_hidden_there(party):
    party.open("quarto", party.bo, start=True)
    said = party.ok(party.bo, "chat", text="Good game")["id"]
    finish(party)
    party.code = party.ok(party.ana, "rematch")["code"]
    revision = party.table.revision

    assert party.bo.patch(f"/api/tables/{party.code}/chat/{said}", {"text": "Again"}).status_code == 200
    assert [line.text for line in load_snapshot(party.table.pk).chat] == ["Again"]
    set_hidden(message=Message.objects.get(), hidden=True)
    assert party.table.revision == revision + 2


@pytest.mark.parametrize("game", ["sobesobe", "euchre", "giretra"])
def test_a_deals_ending_is_on_the_table_and_can_be_called_up_from_the_sheet(client, party, game):
    party.open(game, start=True)
    url = f"/t/{party.code}"
    assert client.get(f"{url}/deals/1").status_code == 404
    party.play_until(0)
    while 'id="latest-ending"' not in draw_table(snapshot := load_snapshot(party.table.pk), None):
        services.play(table=party.table, user=person("ana"), action=snapshot.match.legal_actions(0)[-1])
        party.play_until(0)

    ending = client.get(f"{url}/deals/1", headers={"HX-Request": "true"}).text

    assertContains(client.get(url), f'href="{url}/deals/1"')
    assert re.search(r"<h2>(Round|Deal) 1</h2>", ending)
    assert re.search(r"Ana.*Points|Points.*Ana", ending, re.DOTALL)
    assertContains(client.get(f"{url}/deals/1"), ending)


def test_play_now_remembers_the_level_and_the_rules(client):
    client.post("/play/sobesobe", {"level": "hard", "rules": "traditional"})

    assertContains(client.get("/"), "Bots: Hard · Traditional")
    page = client.post("/play", {"game": "sobesobe"}, follow=True)

    table = Table.objects.latest("pk")
    assert (table.options["ruleset"], table.seats.last().level) == ("traditional", "hard")
    assertContains(page, '<span class="mark note">Hard</span>', count=3)


def test_a_guests_preferences_are_kept_and_the_pace_reaches_their_game(client):
    url = client.post("/play", {"game": "quarto"}).url

    saved = client.post("/preferences", {"pace": "slow", "four_colours": "on", "next": url}, follow=True)

    assertContains(saved, '<html lang="en" data-four-colours>')
    log.forget_all()
    assert log.current_match(Table.objects.get().pk).setup.pace == 2


def test_a_page_that_polls_gets_each_change_once_and_counts_as_present(browse, party):
    party.open("sobesobe", party.bo, seats=2, start=True)
    party.disconnect("bo")
    bo, url = browse(person("bo")), f"/t/{party.code}/live"

    bo.get(url)
    assert not party.look()["seats"][1]["away"]
    mark = bo.get(url).json()["mark"]
    assert bo.get(url, {"mark": mark}).status_code == 204
    party.ok(party.bo, "moves", action="look")
    assert "do-trump-c" in bo.get(url, {"mark": mark}).json()["html"]

    with after(40):
        keep_connections_true()
    assert party.look()["seats"][1]["away"]
    assert not Connection.objects.exists()


def test_a_poll_that_crosses_a_sign_in_costs_neither_the_new_cookie_nor_the_moves(browse, party, settings):
    party.open("sobesobe", party.bo, seats=2, start=True)
    late, url = browse(), f"/t/{party.code}/live"
    late.cookies[settings.SESSION_COOKIE_NAME] = "replaced-a-moment-ago"

    crossed = late.get(url)

    assert settings.SESSION_COOKIE_NAME not in crossed.cookies
    assert "do-look" not in crossed.json()["html"]
    assert "do-look" in browse(person("bo")).get(url, {"mark": crossed.json()["mark"]}).json()["html"]


def device_link(client):
    return unescape(re.search(r'id="device-link" readonly value="([^"]+)"', client.get("/accounts/device/").text)[1])


def test_a_device_link_survives_a_preview_and_then_works_once(client):
    client.post("/play", {"game": "quarto"})
    link, phone = device_link(client), Client()

    assert Client().get(link).status_code == 200
    assertContains(phone.post(link, follow=True), Table.objects.get().code)
    assertContains(Client().post(link), "has been used", status_code=403)


def test_a_device_link_expires_and_opens_no_member(client):
    client.post("/play", {"game": "quarto"})
    link = device_link(client)

    with after(601):
        assert Client().post(link).status_code == 403
    User.objects.filter(kind=User.Kind.GUEST).update(kind=User.Kind.MEMBER)
    assert Client().post(link).status_code == 403
