import re

import pytest
from django.contrib.auth import get_user
from django.core import mail
from django.urls import reverse

from accounts.models import Block, User
from accounts.services import create_guest
from accounts.tokens import issue
from accounts.urls import urlpatterns
from chat.services import edit_message, send_message
from games.services import join_table, play_now
from lobby.models import Status, Table
from lobby.services import create_table
from tests.accounts.results import finish
from tests.support.clients import PASSWORD
from tests.support.stores import free_port

NEW_PASSWORD = "An0ther-horse?"
SIGNUP = {"username": "North", "email": "north@example.org", "password1": PASSWORD}

pytestmark = pytest.mark.django_db


def link_in_mail():
    return re.search(r"http://testserver(/\S+)", mail.outbox[-1].body)[1]


@pytest.fixture
def guest():
    return create_guest(address="")


def test_a_guest_who_signs_up_is_still_the_same_player(browse, guest):
    table, client = play_now(user=guest, game="sobesobe"), browse(guest)
    answer = client.post(f"/accounts/signup/?next=/t/{table.code}", SIGNUP)
    assert answer.url == f"/t/{table.code}"
    member = get_user(client)
    assert (member.pk, member.uuid, member.kind, member.display_name) == (guest.pk, guest.uuid, "member", "North")
    assert list(Table.objects.played_by(member.pk)) == [table]


def test_a_failed_sign_up_or_sign_in_leaves_a_guest_as_they_were(browse, guest, account):
    account("north")
    client = browse(guest)
    assert set(client.post("/accounts/signup/", SIGNUP | {"password1": "weak"}).context["form"].errors) == set(SIGNUP)
    assert client.post("/accounts/login/", {"login": "north", "password": "wrong"}).context["form"].errors
    assert get_user(client) == guest
    assert get_user(client).is_guest


def test_a_guest_who_signs_in_brings_their_games(browse, guest, account):
    ana, ben = account("ana"), account("ben")
    own, shared = play_now(user=guest, game="sobesobe"), create_table(host=ana, game="sobesobe", capacity=3)
    join_table(table=shared, user=guest)
    finish([(guest, 1), (ben, 2)], rated=False)
    finish([(guest, 1), (ana, 2)], rated=False)
    Block.objects.create(blocker=ben, blocked=guest)

    client = browse(guest)
    assert client.post("/accounts/login/", {"login": "ANA", "password": PASSWORD}).status_code == 302
    assert get_user(client) == ana
    assert set(Table.objects.played_by(ana.pk)) == {own, shared}
    assert Table.objects.get(pk=own.pk).host == ana
    assert sorted(ana.records.values_list("won", flat=True)) == [False, True]
    assert ben.blocks.get().blocked == ana
    assert not User.objects.admitted().filter(pk=guest.pk).exists()


def test_a_guest_has_no_account_to_manage(browse, guest):
    for path in ("", "data/", "delete/", "email/", "password/set/", "password/change/", "providers/"):
        assert browse(guest).get(f"/accounts/{path}").url.startswith("/accounts/login/"), path


def test_a_new_password_ends_the_old_tokens_and_other_cookies(browse, account, api):
    ana = account("ana")
    here, elsewhere, program, refresh = browse(ana), browse(ana), api(ana), issue(ana).refresh
    change = {"oldpassword": PASSWORD, "password1": NEW_PASSWORD, "password2": NEW_PASSWORD}
    assert here.post("/accounts/password/change/", change).status_code == 302
    assert get_user(here) == ana
    assert get_user(elsewhere).is_anonymous
    assert program.get("/api/tables").status_code == 401
    assert api().post("/api/auth/refresh", {"refreshToken": refresh}).status_code == 401


def test_a_reset_link_works_once(client, account, api):
    ana = account("ana")
    program = api(ana)
    unknown = client.post("/accounts/password/reset/", {"email": "nobody@example.org"})
    assert unknown.url == client.post("/accounts/password/reset/", {"email": "ANA@example.org"}).url
    assert [message.to for message in mail.outbox] == [["ana@example.org"]]
    client.post(client.get(link_in_mail()).url, {"password1": NEW_PASSWORD, "password2": NEW_PASSWORD})
    assert User.objects.get().check_password(NEW_PASSWORD)
    assert program.get("/api/tables").status_code == 401
    assert client.get(link_in_mail()).context["token_fail"]


def test_a_mail_server_that_is_down_gets_a_plain_answer(client, account, settings):
    account("ana")
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", free_port()
    assert client.post("/accounts/password/reset/", {"email": "ana@example.org"}).status_code == 503


def test_a_new_address_needs_the_password_and_shuts_the_old_one_out(client, account):
    account("ben")
    client.post("/accounts/signup/", SIGNUP)
    refused = client.post("/accounts/email/", {"email": "BEN@example.org", "proof": "wrong"})
    assert set(refused.context["form"].errors) == {"email", "proof"}
    client.post("/accounts/email/", {"email": "New@example.org", "proof": PASSWORD})
    for address in (SIGNUP["email"], "new@example.org"):
        client.post("/accounts/password/reset/", {"email": address})
    assert [message.to for message in mail.outbox] == [["new@example.org"]]


def test_a_profile_is_edited_and_shown_as_text(browse, account):
    client = browse(account("ana"))
    assert 'value="Ana"' in client.get("/accounts/").text
    for wrong in ("http://example.org/a.png", "javascript:alert(1)"):
        answer = client.post("/accounts/", {"display_name": "Ana", "avatar_url": wrong})
        assert list(answer.context["form"].errors) == ["avatar_url"]
    client.post("/accounts/", {"display_name": "<i>Ana</i>", "avatar_url": "https://example.org/a.png"})
    page = client.get("/players/ANA/").text
    assert "&lt;i&gt;Ana&lt;/i&gt;" in page
    assert "<i>Ana" not in page
    assert 'src="https://example.org/a.png"' in page


def test_a_profile_gives_table_codes_to_its_owner_alone(browse, account):
    ana, ben = account("ana"), account("ben")
    finish([(ana, 1), (ben, 2)], code="SECRET")
    assert "/t/SECRET" in browse(ana).get("/players/ana/").text
    public = browse().get("/players/ana/?game=chess&page=x").text
    assert "SECRET" not in public
    assert "ana@example.org" not in public
    assert "From 1000 to 1079 in 1 rated game" in public
    assert [browse().get(f"/players/{name}/").status_code for name in ("nobody", "%00")] == [404, 404]


def test_a_block_keeps_a_player_from_the_blockers_tables(browse, account, api):
    ana, ben = account("ana"), account("ben")
    join = f"/api/tables/{create_table(host=ana, game='sobesobe', capacity=3).code}/join"
    client = browse(ana)
    assert client.post("/players/ana/block/").status_code == 400
    assert client.post("/players/ben/block/", {"next": "//example.org/"}).url == "/players/ben/"
    assert "Unblock" in client.get("/accounts/").text
    assert api(ben).post(join).status_code == 403
    client.post("/players/ben/unblock/")
    assert api(ben).post(join).status_code == 200


def test_the_download_holds_ones_own_data_and_nobody_elses(browse, account):
    ana, ben = account("ana"), account("ben")
    table = create_table(host=ana, game="sobesobe", capacity=2)
    join_table(table=table, user=ben)
    said = send_message(table=table, author=ana, text="Olá")
    edit_message(table=table, author=ana, message_id=said.pk, text="Olá!")
    send_message(table=table, author=ben, text="Not hers")
    finish([(ana, 1), (ben, 2)])

    answer = browse(ana).get("/accounts/data/")
    data = answer.json()
    assert data["profile"]["email"] == "ana@example.org"
    assert [(line["text"], line["earlier_texts"]) for line in data["messages"]] == [("Olá!", ["Olá"])]
    assert [len(data[section]) for section in ("seats", "records", "ratings")] == [1, 1, 1]
    for secret in ("Not hers", "ben@", ana.password, str(ana.seats.get().key)):
        assert secret not in answer.text


def test_a_deleted_account_leaves_other_peoples_games_whole(browse, member, api):
    ana, ben = member("ana"), member("ben")
    waiting, playing = (create_table(host=ana, game="sobesobe", capacity=2) for _ in range(2))
    for table in (waiting, playing):
        join_table(table=table, user=ben)
    api(ana).post(f"/api/tables/{playing.code}/start")
    send_message(table=playing, author=ana, text="My number is 555")
    finish([(ana, 1), (ben, 2)])

    client = browse(ana)
    assert client.post("/accounts/delete/", {"proof": "wrong"}).context["form"].errors
    assert client.post("/accounts/delete/", {"proof": PASSWORD}).status_code == 302

    ana.refresh_from_db()
    assert (ana.email, ana.display_name, ana.ratings.count(), ana.chat_messages.get().text) == (
        "",
        "Former player",
        0,
        "",
    )
    assert [client.get(f"/players/{name}/").status_code for name in ("ana", ana.username)] == [404, 404]
    assert Table.objects.get(pk=waiting.pk).host == ben
    assert playing.seats.get(user=ana).abandoned
    assert api(ben).get(f"/api/tables/{playing.code}").json()["status"] == Status.PLAYING
    assert ben.records.get().rank == 2
    assert member("ana").pk != ana.pk


def test_every_page_of_allauth_that_is_routed_can_be_drawn(browse, account):
    names = [route.name for group in urlpatterns[1:3] for route in group.url_patterns if not route.pattern.regex.groups]
    for client in (browse(), browse(account())):
        assert {client.get(reverse(name), follow=True).status_code for name in names} <= {200, 401}
