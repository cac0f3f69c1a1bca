import socket
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.test import Client

from accounts.services import change_email
from games import services
from games.runtime import log
from lobby.models import Connection
from lobby.services import create_table
from social.mail import mail_turns
from social.turns import note_turns
from tests.support.mail import MailServer
from tests.support.stores import database_of

DAY = 24 * 3600


@pytest.fixture
def post(settings):
    server = MailServer().start()
    settings.EMAIL_BACKEND, settings.SITE_URL = "django.core.mail.backends.smtp.EmailBackend", "http://testserver"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
    yield server
    server.stop()


@pytest.fixture
def ben(member, browse):
    """He has verified his address, and asked for mail in French."""
    ben = member("ben", verified_email="ben@example.org")
    browse(ben).post("/notices/", {"by_mail": "on"}, headers={"Accept-Language": "fr"})
    return ben


def duel(ana, ben, turn_seconds=DAY):
    """It is Ben's turn."""
    table = create_table(host=ana, game="quarto", capacity=2, turn_seconds=turn_seconds)
    services.join_table(table=table, user=ben)
    services.start_game(table=table, by=ana)
    move(table, ana)
    return table


def move(table, *users):
    for user in users:
        match = log.current_match(table.pk)
        services.play(table=table, user=user, action=match.legal_actions(match.to_act[0])[0])


def mails(post):
    note_turns()
    mail_turns()
    return len(post.letters)


def test_a_turn_gets_one_mail_however_many_moves_it_takes_and_servers_look(post, ana, ben):
    table = duel(ana, ben)

    def look(_):
        mails(post)
        connection.close()

    with ThreadPoolExecutor(4) as servers:
        list(servers.map(look, range(4)))
    (letter,) = post.letters
    assert (letter["To"], letter["Subject"]) == ("ben@example.org", "[SobeSobe] À vous de jouer : Quarto")
    assert post.links()[0] == f"http://testserver/t/{table.code}"
    move(table, ben)
    assert mails(post) == 1
    move(table, ben, ana, ana)
    assert mails(post) == 2


def test_the_link_stops_the_mail_without_signing_in(post, ana, ben):
    table, stranger = duel(ana, ben), Client(enforce_csrf_checks=True)
    mails(post)
    stop = post.links()[1]
    assert post.letters[0]["List-Unsubscribe"].strip() == f"<{stop}>"
    assert stranger.post(f"{stop[:-1]}x/").status_code == 404
    assert "Stop these mails" in stranger.get(stop).text
    assert "no more mail" in stranger.post(stop).text
    move(table, ben, ben, ana, ana)
    assert mails(post) == 1


def test_no_mail_in_a_quick_game_nor_while_at_the_table(post, ana, ben):
    duel(ana, ben, turn_seconds=300)
    table = duel(ana, ben)
    Connection.objects.create(process=table.uuid, user=ben, game="quarto", table=table)
    assert mails(post) == 0
    Connection.objects.all().delete()
    assert mails(post) == 1


def test_mail_goes_only_to_an_address_that_was_verified(post, ana, ben, browse, client):
    browse(ben).post("/accounts/verify/")
    change_email(ben, "old@example.org")
    duel(ana, ben)
    assert mails(post) == 0
    browse(ben).post("/accounts/verify/")
    (stale,) = post.links()
    change_email(ben, "new@example.org")
    browse(ben).post("/accounts/verify/")
    assert client.post(stale).status_code == 404
    assert client.get(post.links()[0]).status_code == 200
    assert mails(post) == 2
    client.post(post.links()[0])
    assert mails(post) == 3
    assert post.letters[-1]["To"] == "new@example.org"


def test_a_mail_waits_for_a_server_that_is_down(post, ana, ben, browse):
    post.stop()
    duel(ana, ben)
    assert browse(ana).post("/accounts/verify/").status_code == 503
    with pytest.raises(ConnectionRefusedError):
        mails(post)
    post.start()
    assert mails(post) == 1


@pytest.mark.slow
def test_moves_go_on_while_the_mail_server_says_nothing(new_server):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        silent.settimeout(30)
        address = f"smtp://127.0.0.1:{silent.getsockname()[1]}"
        server = new_server(SOBESOBE_EMAIL_URL=address, SOBESOBE_URL="http://127.0.0.1").start()
        ana, ben = server.person("Ana"), server.person("Ben")
        with database_of(server) as database:
            database.execute("UPDATE accounts_user SET verified_email = email")
            database.execute(
                "INSERT INTO social_wish (user_id, in_browser, by_mail, language)"
                " SELECT id, FALSE, TRUE, 'en' FROM accounts_user"
            )
        code = ana.open_table("quarto", 2, others=[ben], turnSeconds=DAY)
        with silent.accept()[0] as held:
            for person in ana, ben, ben, ana:
                person.move(code, person.table(code)["legalActions"][0])
            held.setblocking(False)
            with pytest.raises(BlockingIOError):  # the site is still waiting for the greeting
                held.recv(1)
