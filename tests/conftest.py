import os
import shutil
from contextlib import ExitStack
from itertools import count

import pytest
from django.db import connection
from django.test import Client
from django.utils import translation
from rest_framework.test import APIClient

from accounts.models import User
from accounts.tokens import issue
from core.limits import reset_rates
from games.runtime import log
from lobby import remembered
from tests.support.clients import PASSWORD
from tests.support.server import Server
from tests.support.stores import Redis, postgres_database

ON_POSTGRES = os.environ.get("TEST_STORES") == "postgres"


@pytest.fixture(autouse=True)
def _nothing_remembered():
    log.forget_all()
    remembered.forget_all()  # a table from a test that set the clock ahead would hold up the expiry of all after it
    reset_rates()
    translation.deactivate()


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    """PostgreSQL drops no database that the referee's thread is still connected to."""
    yield
    if ON_POSTGRES:
        with django_db_blocker.unblock(), connection.cursor() as cursor:
            cursor.execute(
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity"
                " WHERE datname = current_database() AND datname LIKE 'test%' AND pid != pg_backend_pid()"
            )


@pytest.fixture(scope="session")
def migrated_folder(tmp_path_factory):
    """A data folder to copy, which spares each server its migrations."""
    server = Server(tmp_path_factory.mktemp("migrated"))
    server.command("migrate")
    return server.folder


@pytest.fixture(scope="session")
def migrated_database(migrated_folder):
    """The same for PostgreSQL, when the tests run on it."""
    if not ON_POSTGRES:
        yield None
        return
    with postgres_database() as url:
        Server(migrated_folder, DATABASE_URL=url).command("migrate")
        yield url


def _server(stack, folder, migrated_folder, migrated_database, options):
    if not folder.exists():
        shutil.copytree(migrated_folder, folder)
    if migrated_database and "DATABASE_URL" not in options:
        stores = {
            "DATABASE_URL": stack.enter_context(postgres_database(like=migrated_database)),
            "REDIS_URL": stack.enter_context(Redis()).url,
        }
        options = stores | options
    server = Server(folder, **options)
    stack.callback(_stop_and_check_log, server)
    return server


def _stop_and_check_log(server):
    server.stop()
    server.check_log()


@pytest.fixture(scope="session")
def site(tmp_path_factory, migrated_folder, migrated_database):
    """The real server that most tests share. Each test makes its own people and tables."""
    with ExitStack() as stack:
        yield _server(stack, tmp_path_factory.mktemp("site") / "data", migrated_folder, migrated_database, {}).start()


@pytest.fixture(autouse=True)
def _no_traceback_in_the_shared_log(request):
    """After each test, so that a failure is blamed on the one that caused it."""
    server = request.getfixturevalue("site") if "site" in request.fixturenames else None
    yield
    if server:
        server.check_log()


@pytest.fixture
def new_server(tmp_path, migrated_folder, migrated_database):
    """`new_server(clocked=True, SOBESOBE_RATE_LIMITS="on").start()`: one to kill, or to set up differently."""
    numbers = count()
    with ExitStack() as stack:
        yield lambda folder=None, **options: _server(
            stack, folder or tmp_path / f"data-{next(numbers)}", migrated_folder, migrated_database, options
        )


@pytest.fixture
def member(transactional_db):
    """`member("ana")`: a user in the test database. Commits are real, as the referee has its own connection."""

    def make(name="player", **fields):
        return User.objects.create_user(name, f"{name}@example.org", PASSWORD, display_name=name.title(), **fields)

    return make


@pytest.fixture
def ana(member):
    return member("ana")


@pytest.fixture
def browse():
    """`browse(user)`: an in-process browser with that user's cookie."""

    def make(user=None):
        client = Client()
        if user:
            client.force_login(user)
        return client

    return make


@pytest.fixture
def api():
    """`api(user)`: an in-process client with a real token. No server runs, so no bot moves and no clock ticks."""

    def make(user=None):
        client = APIClient()
        client.default_format = "json"
        if user:
            client.credentials(HTTP_AUTHORIZATION=f"Bearer {issue(user).access}")
        return client

    return make
