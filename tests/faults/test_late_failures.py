"""A failure that comes to light after its outage has ended. Here the test decides when each thing happens."""

import time

import psycopg
import pytest
from django.db import OperationalError

from core import database
from core.logs import Outage
from core.postgres import ImpatientConnection
from core.refusals import Unavailable
from tests.support import needs


@pytest.fixture
def outage(monkeypatch):
    """One that is on."""
    monkeypatch.setattr(database, "DATABASE", made := Outage("test", "gone", "back"))
    made.failed(OSError())
    return made


def end(outage):
    outage.answered(since=time.monotonic() + 3)
    assert not outage.is_on


def test_an_answer_to_a_call_from_before_the_last_failure_ends_nothing(outage, monkeypatch):
    asked_at = time.monotonic()
    outage.failed(OSError())
    with monkeypatch.context() as later:
        later.setattr(time, "monotonic", lambda: asked_at + 60)
        outage.answered(since=asked_at)
    assert outage.is_on


def test_a_call_begun_in_an_outage_begins_no_other(outage, transactional_db):
    def call(meanwhile):
        with database.kept_connection():
            meanwhile()
            raise OperationalError

    for meanwhile, is_on in (lambda: end(outage), False), (lambda: None, True):
        with pytest.raises(Unavailable):
            call(meanwhile)
        assert outage.is_on == is_on


@pytest.mark.parametrize("answers_again", [False, True])
def test_nor_does_a_connection_that_has_not_answered_since(outage, answers_again):
    url = needs.postgres()
    with ImpatientConnection.connect(url, autocommit=True) as old, psycopg.connect(url) as admin:
        end(outage)
        if answers_again:
            old.execute("SELECT 1")
        admin.execute("SELECT pg_terminate_backend(%s, 30000)", [old.info.backend_pid])
        database.begin_call()
        with pytest.raises(psycopg.OperationalError) as caught:
            old.execute("SELECT 1")
        database.database_down(caught.value)
    assert outage.is_on == answers_again
