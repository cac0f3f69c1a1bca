"""No wait counts the time in which the database was away. Restarts are in tests/games/runtime/test_deadlines.py."""

from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from core import downtime
from games import services
from games.runtime.expiry import WAITING_IDLE, close_idle_tables
from lobby.models import Status
from lobby.services import create_table
from tests.games.runtime.test_fair_ratings import begun
from tests.support.clients import refusal


@pytest.fixture
def clock(monkeypatch):
    """That of a server which has long been up, and which a slow test does not make look stalled."""
    monkeypatch.setattr(downtime, "_ended_at", timezone.now() - timedelta(days=30))
    monkeypatch.setattr(downtime, "_seconds", lambda: downtime._answered_at)
    with time_machine.travel(timezone.now(), tick=False) as traveller:
        yield traveller


def outage(clock, length):
    downtime.note_failure()
    clock.shift(length)
    downtime.probe()


def assert_two_minutes_start_again(clock, ask):
    outage(clock, timedelta(minutes=5))
    clock.shift(119)
    assert refusal(ask()) == (409, "TOO_SOON")
    clock.shift(2)
    assert ask().status_code == 200


def test_a_claim_waits_again(clock, ana, member, api):
    path = f"/api/tables/{begun('uno', ana, ben := member('ben')).code}"
    assert api(ben).post(f"{path}/absent", {"seat": 1}, format="json").status_code == 200
    assert_two_minutes_start_again(clock, lambda: api(ana).post(f"{path}/claim"))


def test_a_host_is_waited_for_again(clock, ana, member, api):
    table = create_table(host=ana, game="uno", capacity=3)
    services.join_table(table=table, user=(ben := member("ben")))
    table.seats.filter(user=ana).update(away_since=timezone.now())
    assert_two_minutes_start_again(clock, lambda: api(ben).post(f"/api/tables/{table.code}/host"))


def test_no_table_expires_in_the_first_ten_minutes(clock, ana):
    table = create_table(host=ana, game="uno", capacity=2)
    outage(clock, WAITING_IDLE)
    for seconds, status in (599, Status.WAITING), (2, Status.ABANDONED):
        clock.shift(seconds)
        close_idle_tables()
        table.refresh_from_db()
        assert table.status == status
