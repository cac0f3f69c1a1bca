"""One conversation, through the table API and through a page without JavaScript."""

import json

import pytest
from django.test import Client

from accounts.blocks import block
from accounts.models import Sanction
from chat.lines import HISTORY
from chat.models import Message
from chat.services import set_hidden
from games.services import join_table
from lobby.services import create_table
from tests.support.clients import refusal

ODD_TEXTS = ['<img src=x onerror="alert(1)"> &amp; {{ x }} %(y)s', "👩‍👩‍👧 🎉", "שלום \u202eabc", "🎉" * 500]


@pytest.fixture
def bo(member):
    return member("bo")


@pytest.fixture
def table(ana, bo):
    table = create_table(host=ana, game="uno", capacity=4)
    join_table(table=table, user=bo)
    return table


@pytest.fixture
def chat(table):
    return f"/api/tables/{table.code}/chat"


def browser_of(user):
    client = Client()
    client.force_login(user)
    return client


def texts(client, chat):
    return [message["text"] for message in client.get(chat).json()["messages"]]


def test_text_arrives_as_typed_and_stays_text_on_the_page(api, ana, bo, table, chat):
    for text in ODD_TEXTS:
        assert api(ana).post(chat, {"text": text}).status_code == 201
    assert texts(api(bo), chat) == ODD_TEXTS
    page = browser_of(bo).get(f"/t/{table.code}/chat").text
    assert "&lt;img src=x onerror=&quot;alert(1)&quot;&gt; &amp;amp; {{ x }} %(y)s" in page


def test_what_is_not_a_message_gets_a_400(api, ana, chat):
    for text in ["", " \n ", "x" * 501, "a\0b", "\ud800", 7, None, ["x"]]:
        response = api(ana).post(chat, json.dumps({"text": text}), content_type="application/json")
        assert refusal(response) == (400, "INVALID_REQUEST")
    assert not Message.objects.exists()


def test_a_spectator_reads_but_does_not_write(api, member, ana, chat):
    api(ana).post(chat, {"text": "Hello"})
    spectator = api(member("cy"))
    assert texts(spectator, chat) == ["Hello"]
    assert refusal(spectator.post(chat, {"text": "Play the 7"})) == (403, "FORBIDDEN")


def test_only_its_author_changes_a_message_and_staff_keep_every_version(api, ana, bo, chat):
    message = f"{chat}/{api(ana).post(chat, {'text': 'First'}).json()['id']}"
    assert api(bo).patch(message, {"text": "Mine"}).status_code == api(bo).delete(message).status_code == 403
    assert api(ana).patch(message, {"text": "Second"}).json().items() >= {"text": "Second", "edited": True}.items()
    assert api(ana).delete(message).json().items() >= {"text": "", "deleted": True}.items()
    assert refusal(api(ana).patch(message, {"text": "Third"})) == (409, "MESSAGE_DELETED")
    assert texts(api(bo), chat) == [""]
    stored = Message.objects.get()
    assert (stored.text, stored.edits.get().text) == ("Second", "First")


def test_a_message_is_reached_only_through_its_own_table(api, ana, chat):
    number = api(ana).post(chat, {"text": "Here"}).json()["id"]
    other = create_table(host=ana, game="uno", capacity=2)
    assert refusal(api(ana).delete(f"/api/tables/{other.code}/chat/{number}")) == (404, "MESSAGE_NOT_FOUND")


def test_a_hidden_message_shows_nowhere_not_even_in_its_authors_form(api, ana, table, chat):
    number = api(ana).post(chat, {"text": "Rude"}).json()["id"]
    set_hidden(message=Message.objects.get(), hidden=True)
    assert texts(api(ana), chat) == [""]
    assert "Rude" not in browser_of(ana).get(f"/t/{table.code}/chat/{number}").text


def test_a_block_hides_a_players_lines_at_every_door(api, ana, bo, table, chat):
    api(bo).post(chat, {"text": "Rude"})
    block(blocker=ana, blocked=bo)
    assert texts(api(ana), chat) == texts(api(ana), f"/api/games/{table.pk}/chat") == []
    assert "Rude" not in browser_of(ana).get(f"/t/{table.code}/chat").text
    assert texts(api(bo), chat) == ["Rude"]


def test_history_is_the_latest_lines(api, ana, table, chat):
    Message.objects.bulk_create(Message(table=table, author=ana, text=str(number)) for number in range(HISTORY + 5))
    assert texts(api(ana), chat) == [str(number) for number in range(5, HISTORY + 5)]


def test_the_flood_limit_counts_all_doors_together(api, ana, table, chat, settings, time_machine):
    settings.RATE_LIMITS = True
    time_machine.move_to("2030-01-01", tick=False)
    page, client = browser_of(ana), api(ana)
    for _ in range(2):
        assert client.post(chat, {"text": "Hi"}).status_code == 201
        assert page.post(f"/t/{table.code}/chat", {"text": "Hi"}).status_code == 302
    assert client.post(f"/api/games/{table.pk}/chat", {"text": "Hi"}).status_code == 202
    assert refusal(client.post(chat, {"text": "Hi"})) == (429, "RATE_LIMITED")
    time_machine.shift(6)
    assert client.post(chat, {"text": "Hi"}).status_code == 201


def test_a_page_sends_edits_and_deletes_with_plain_forms(api, ana, table, chat):
    page, address = browser_of(ana), f"/t/{table.code}/chat"
    assert page.post(address, {"text": "Helo"}).url == f"/t/{table.code}#chat"
    page.post(address, {"text": "", "phrase": "Good luck!"})
    first, second = (f"{address}/{message.pk}" for message in Message.objects.order_by("pk"))
    assert 'value="Helo"' in page.get(first).text
    page.post(first, {"text": "Hello"})
    page.post(second, {"text": "Good luck!", "delete": "yes"})
    assert texts(api(ana), chat) == ["Hello", ""]


def test_a_refused_form_says_why_and_keeps_what_was_typed(ana, bo, table):
    Sanction.objects.create(user=ana, author=bo, kind=Sanction.Kind.MUTE, reason="Spam")
    for client, why in [(browser_of(ana), "muted you: Spam"), (Client(), "for the players")]:
        response = client.post(f"/t/{table.code}/chat", {"text": "My long story"})
        assert response.status_code == 403
        assert why in response.text
        assert 'value="My long story"' in response.text
