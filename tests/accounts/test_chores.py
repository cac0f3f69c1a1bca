from datetime import timedelta

import time_machine
from django.contrib.auth import get_user
from django.contrib.sessions.models import Session
from django.utils import timezone
from rest_framework_simplejwt.token_blacklist.models import BlacklistedToken

from accounts import tokens
from accounts.chores import clear_expired_credentials, clear_old_guests
from accounts.models import User
from accounts.services import create_guest
from games.services import join_table, play_now
from lobby.models import Status, Table
from lobby.services import create_table


def after(days):
    return time_machine.travel(timezone.now() + timedelta(days=days))


def test_spent_tokens_and_old_cookies_go_only_once_they_have_run_out(account, browse):
    ana = account()
    tokens.rotate(tokens.issue(ana).refresh)
    browse(ana)
    for days, left in ((6, (1, 1)), (8, (0, 1)), (31, (0, 0))):
        with after(days):
            clear_expired_credentials()
        assert (BlacklistedToken.objects.count(), Session.objects.count()) == left


def test_old_guests_go_with_the_games_that_nobody_else_was_in(account, browse):
    ana = account()
    idle, alone, opponent, regular = (create_guest(address="") for _ in range(4))
    play_now(user=alone, game="sobesobe")
    shared = create_table(host=opponent, game="sobesobe", capacity=2)
    join_table(table=shared, user=ana)
    Table.objects.update(status=Status.FINISHED)
    client = browse(regular)
    with after(20):
        client.get("/")
        clear_old_guests()
    assert User.objects.filter(pk=idle.pk).exists()
    with after(40):
        clear_old_guests()
        assert get_user(client) == regular
    assert set(User.objects.exclude(kind=User.Kind.BOT)) == {ana, opponent, regular}
    assert list(Table.objects.all()) == [shared]
