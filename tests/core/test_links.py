import socket
from types import SimpleNamespace

import psutil
import pytest
from django.test import Client
from pytest_django.asserts import assertContains, assertNotContains

from core.listening import listening
from lobby.services import create_table


@pytest.fixture
def path(ana, settings):
    settings.ALLOWED_HOSTS = ["*"]
    return create_table(host=ana, game="uno", capacity=2).get_absolute_url()


def test_a_server_that_nobody_else_can_reach_says_so(client, path):
    assertContains(client.get(path, headers={"Host": "127.0.0.1:8000"}), "works on this computer only")


def test_a_server_that_listens_everywhere_invites_by_its_network_address(client, path, monkeypatch):
    addresses = {"lo": "127.0.0.1", "docker0": "172.17.0.1", "wlan0": "192.168.1.20"}
    found = {name: [SimpleNamespace(family=socket.AF_INET, address=address)] for name, address in addresses.items()}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: found)
    monkeypatch.setattr(listening, "host", "0.0.0.0")

    assertContains(client.get(path, headers={"Host": "localhost:8000"}), f'"http://192.168.1.20:8000{path}"')
    assertNotContains(client.get(path, headers={"Host": "cards.lan"}), "link-warning")


def test_every_link_is_built_from_the_public_address_whatever_host_a_proxy_sends(path, settings, mailoutbox):
    settings.SITE_URL = "http://cards.test"
    client = Client(headers={"Host": "127.0.0.1:8000"})

    assertContains(client.get(path), f'"http://cards.test{path}"')
    client.post("/accounts/password/reset/", {"email": "ana@example.org"})
    assert "http://cards.test/accounts/password/reset/key/" in mailoutbox[0].body
