import secrets

import pytest

from tests.support.server import Server


def test_the_deployment_checks_pass_in_the_production_setting(tmp_path):
    production = Server(
        tmp_path,
        DJANGO_SETTINGS_MODULE="sobesobe_site.settings",
        SOBESOBE_RATE_LIMITS="on",
        SOBESOBE_URL="https://cards.example.org",
        SOBESOBE_SECRET_KEY=secrets.token_urlsafe(50),
        SOBESOBE_EMAIL_URL="smtp+tls://cards:secret@mail.example.org:587",
    )
    assert "no issues" in production.command("check", "--deploy", "--fail-level", "WARNING")


def test_a_mail_server_needs_the_sites_own_address(tmp_path):
    with pytest.raises(AssertionError, match="set SOBESOBE_URL too"):
        Server(tmp_path, SOBESOBE_EMAIL_URL="smtp://127.0.0.1:25").command("check")
