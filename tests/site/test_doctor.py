"""`sobesobe doctor`, in a process of its own. Its checks are independent, so one run can have many faults."""

import os
import re
import resource
import subprocess
import sys

import pytest

from sobesobe_site.doctor import machine
from sobesobe_site.doctor.faults import Fault
from sobesobe_site.management.commands.doctor import CHECKS
from tests.support.mail import MailServer
from tests.support.server import Server
from tests.support.stores import Redis, eventually, free_port, postgres_database

#: numba can keep nothing, as for an account with no home.
NO_CACHE = {"NUMBA_CACHE_DIR": f"{os.devnull}/cache", "NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator"}


def doctor(server, *checks, entry=("sobesobe_site",), **options):
    """The exit status, and what each failed check said."""
    command = [sys.executable, "-m", *entry, "doctor", *checks]
    done = subprocess.run(command, env=server.environment, capture_output=True, text=True, input="", **options)
    assert "Traceback" not in done.stderr, done.stderr
    return done.returncode, dict(re.findall(r"^FAIL +(\w+) +(.*\n.*)", done.stdout, re.MULTILINE))


def test_a_sound_installation_is_clean_until_its_clock_is_wrong(tmp_path):
    mail = MailServer().start()
    with postgres_database() as url, Redis() as redis:
        server = Server(
            tmp_path,
            DATABASE_URL=url,
            REDIS_URL=redis.url,
            SOBESOBE_RATE_LIMITS="on",
            SOBESOBE_EMAIL_URL=f"smtp://127.0.0.1:{mail.port}",
            SOBESOBE_EMAIL_FROM="cards@example.org",
        )
        server.environment["SOBESOBE_URL"] = server.url
        try:
            assert doctor(server.start(), *(name for name in CHECKS if name != "bots")) == (0, {})
            assert server.person().get("/", headers={"Host": "elsewhere.test"}).status_code == 400
            assert "SOBESOBE_URL" in server.log
            status, said = doctor(server, "clock", entry=["tests.support.clocked", "60"])
            assert (status, "ahead of PostgreSQL" in said["clock"]) == (1, True)
        finally:
            server.stop()
            mail.stop()
    server.check_log()


def test_each_broken_setting_is_named_with_its_cure(tmp_path):
    nobody = f"127.0.0.1:{free_port()}"
    (tmp_path / "secret-key").write_text("k" * 50)
    (tmp_path / "secret-key").chmod(0o644)
    server = Server(
        tmp_path,
        SOBESOBE_TRUSTED_PROXY="127.0.0.1",
        DATABASE_URL=f"postgres://{nobody}/cards",
        REDIS_URL=f"redis://{nobody}",
        SOBESOBE_EMAIL_URL=f"smtp://{nobody}",
        SOBESOBE_URL=f"https://{nobody}",
        SOBESOBE_OIDC_ISSUER=f"http://{nobody}",
        SOBESOBE_OIDC_CLIENT_ID="cards",
        SOBESOBE_GRPC_CERTIFICATE=str(tmp_path / "missing.pem"),
        no_proxy="127.0.0.1",
        **NO_CACHE,
    )
    status, said = doctor(server, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (256, 256)))
    cures = {
        "settings": "SOBESOBE_TRUSTED_PROXIES",
        "data": "chmod 600",
        "database": "DATABASE_URL",
        "redis": "REDIS_URL",
        "mail": "SOBESOBE_EMAIL_URL",
        "address": "SOBESOBE_TRUSTED_PROXIES",
        "openid": "SOBESOBE_OIDC_ISSUER",
        "grpc": "SOBESOBE_GRPC_CERTIFICATE",
        "files": "LimitNOFILE",
        "bots": "NUMBA_CACHE_DIR",
    }
    assert (status, set(said)) == (1, set(cures))
    assert all(cure in said[check] for check, cure in cures.items()), said


def test_an_origin_that_no_page_can_have_is_named(settings):
    settings.CORS_ALLOWED_ORIGINS = ["http://localhost:3000", "app.example.org"]
    with pytest.raises(Fault, match=r"origin app\.example\.org"):
        machine.environment()


def test_a_bot_that_cannot_think_shows_in_the_metrics(new_server):
    server = new_server(SOBESOBE_METRICS_TOKEN="secret", **NO_CACHE).start()
    server.may_log_failures = True
    ana = server.person()
    ana.move(ana.open_table("quarto", 2, bots=["hard"]), "select 5")
    counted = 'sobesobe_bot_failures_total{game="quarto",level="hard"}'
    del ana.headers["Authorization"]
    eventually(lambda: counted in ana.get("/metrics", headers={"Authorization": "Bearer secret"}).text)
