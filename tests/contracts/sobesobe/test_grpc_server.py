"""Starting and stopping the gRPC server, and what its operator can set."""

import asyncio
import shlex
import socket
import subprocess
import sys
import time
from types import SimpleNamespace

import grpc
import pytest

from core.background import CannotStart
from core.listening import listening
from games.sobesobe.contract.rpc import server as grpc_server
from games.sobesobe.contract.rpc.game_events_pb2 import PlayerAction
from games.sobesobe.contract.rpc.service import GameEvents
from tests.contracts.sobesobe.rest import new_game
from tests.contracts.sobesobe.streams import NO_PROXY, Player, channel_to, ending
from tests.support import needs

PROTO = "games/sobesobe/contract/rpc/game_events.proto"
BAN = """
from accounts.models import Sanction, User
user = User.objects.get(uuid={!r})
Sanction.objects.create(user=user, author=user, kind="ban", reason="Cheating")
"""


def start_and_stop():
    async def run():
        async with grpc_server.serving():
            pass

    asyncio.run(run())


@pytest.fixture
def taken_port():
    # As another gRPC server would hold it: open to sharing.
    with socket.create_server(("127.0.0.1", 0), reuse_port=True) as holder:
        yield holder.getsockname()[1]


def test_a_chosen_port_that_is_taken_stops_the_server_and_says_so(monkeypatch, taken_port):
    monkeypatch.setattr(listening, "grpc_port", taken_port)
    with pytest.raises(CannotStart, match=f"gRPC on 127.0.0.1:{taken_port}: Address already in use"):
        start_and_stop()


def test_the_default_port_is_done_without_when_it_is_taken(monkeypatch, taken_port, caplog):
    monkeypatch.setattr(grpc_server, "DEFAULT_GRPC_PORT", taken_port)
    start_and_stop()
    assert "The site runs without gRPC" in caplog.text


@pytest.mark.parametrize(("certificate", "key"), [("missing.pem", "missing.key"), (__file__, __file__), (__file__, "")])
def test_a_certificate_that_cannot_be_used_stops_the_server(settings, monkeypatch, certificate, key):
    monkeypatch.setattr(listening, "grpc_port", 0)
    settings.GRPC_CERTIFICATE, settings.GRPC_KEY = certificate, key
    with pytest.raises(CannotStart, match="SOBESOBE_GRPC_CERTIFICATE"):
        start_and_stop()


def test_a_connection_may_make_fifty_calls_a_second(settings, time_machine):
    settings.RATE_LIMITS = True
    time_machine.move_to(time.time(), tick=False)

    async def codes(peer, calls):
        context = SimpleNamespace(peer=lambda: peer)
        return [(await GameEvents().SendAction(PlayerAction(), context)).error_code for _ in range(calls)]

    assert asyncio.run(codes("one", 51)) == ["TOKEN_INVALID"] * 50 + ["RATE_LIMITED"]
    assert asyncio.run(codes("another", 1)) == ["TOKEN_INVALID"]


def test_over_tls_streams_end_for_the_limit_a_ban_and_a_restart(new_server, tmp_path):
    """One test, because it needs a server of its own."""
    certificate, key = tmp_path / "certificate.pem", tmp_path / "key.pem"
    request = shlex.split("req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1")
    subprocess.run([needs.program("openssl"), *request, "-out", certificate, "-keyout", key], check=True)
    server = new_server(
        SOBESOBE_GRPC_CERTIFICATE=str(certificate), SOBESOBE_GRPC_KEY=str(key), SOBESOBE_RATE_LIMITS="on"
    ).start()
    ana, rui = server.person(), server.person()
    game = new_game(ana, rui)
    with channel_to(server) as plain:
        assert ending(Player(plain, ana, game).subscribe()) == grpc.StatusCode.UNAVAILABLE

    trust = grpc.ssl_channel_credentials(certificate.read_bytes())
    with grpc.secure_channel(f"127.0.0.1:{server.grpc_port}", trust, NO_PROXY) as channel:
        stays = Player(channel, ana, game).subscribe()
        *allowed, one_too_many = (Player(channel, rui, game).subscribe() for _ in range(21))
        assert ending(one_too_many) == grpc.StatusCode.RESOURCE_EXHAUSTED

        server.command("shell", "--command", BAN.format(rui.id))
        assert {ending(player) for player in allowed} == {grpc.StatusCode.UNAUTHENTICATED}
        assert allowed[0].heard[-1].error.details["reason"] == "Cheating"
        assert allowed[0].send(select_trump={"trump_suit": "Clubs"}) == "TOKEN_INVALID"

        server.stop()
        assert ending(stays) == grpc.StatusCode.UNAVAILABLE
        assert stays.heard[-1].error.error_code == "SERVER_RESTARTING"


def test_the_stubs_are_what_the_proto_compiles_to(tmp_path):
    plugins = [f"--plugin={sys.prefix}/bin/protoc-gen-{name}" for name in ("mypy", "mypy_grpc")]
    outputs = [f"--{name}_out={tmp_path}" for name in ("python", "grpc_python", "mypy", "mypy_grpc")]
    command = [sys.executable, "-m", "grpc_tools.protoc", "-I.", *plugins, *outputs, PROTO]
    subprocess.run(command, cwd=needs.ROOT, check=True)
    fresh = {path.relative_to(tmp_path): path.read_text() for path in tmp_path.rglob("*.py*")}
    assert len(fresh) == 4
    assert fresh == {path: (needs.ROOT / path).read_text() for path in fresh}, "run `make stubs`"
