"""The gRPC server. It shares the site's process and event loop, and has a port of its own."""

import logging
import os
import socket
import ssl
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

import grpc
from django.conf import settings
from grpc_health.v1 import health, health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection

from core.background import CannotStart
from core.limits import MAX_MESSAGE_BYTES
from core.listening import DEFAULT_GRPC_PORT, listening
from games.sobesobe.contract.rpc import game_events_pb2, game_events_pb2_grpc
from games.sobesobe.contract.rpc.service import GameEvents

logger = logging.getLogger(__name__)

SERVICE_NAME = game_events_pb2.DESCRIPTOR.services_by_name["GameEvents"].full_name

_GRACE_SECONDS = 2
_OPTIONS = [
    # gRPC's default lets a second server share the port without a word, and take half of the calls.
    ("grpc.so_reuseport", 0),
    ("grpc.max_receive_message_length", MAX_MESSAGE_BYTES),
    # Pings find a client that vanished, so that its streams are freed. Clients may ping too.
    ("grpc.keepalive_time_ms", 30_000),
    ("grpc.http2.max_pings_without_data", 0),
    ("grpc.keepalive_permit_without_calls", 1),
    ("grpc.http2.min_ping_interval_without_data_ms", 5_000),
]


@asynccontextmanager
async def serving() -> AsyncIterator[None]:
    credentials = _credentials()
    address = _free_address()
    if address is None:
        yield
        return
    server, game_events, health_checks = grpc.aio.server(options=_OPTIONS), GameEvents(), health.aio.HealthServicer()
    # The stubs expect Subscribe to yield, but grpc.aio also lets it write to its context.
    game_events_pb2_grpc.add_GameEventsServicer_to_server(game_events, server)  # type: ignore[arg-type]
    health_pb2_grpc.add_HealthServicer_to_server(health_checks, server)
    reflection.enable_server_reflection([SERVICE_NAME, health.SERVICE_NAME, reflection.SERVICE_NAME], server)
    await health_checks.set(SERVICE_NAME, health_pb2.HealthCheckResponse.SERVING)
    port = server.add_secure_port(address, credentials) if credentials else server.add_insecure_port(address)
    await server.start()
    print(f"gRPC is at {address.rpartition(':')[0]}:{port}{', with TLS' if credentials else ''}", flush=True)
    try:
        yield
    finally:
        await health_checks.enter_graceful_shutdown()
        game_events.say_goodbye()
        await server.stop(_GRACE_SECONDS)


def _free_address() -> str | None:
    """Try the port first, because gRPC does not say why it could not bind. None to go on without gRPC."""
    host, port = listening.host, DEFAULT_GRPC_PORT if listening.grpc_port is None else listening.grpc_port
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    address = f"[{host}]:{port}" if family is socket.AF_INET6 else f"{host}:{port}"
    try:
        socket.create_server((host, port), family=family).close()
    except OSError as failure:
        trouble = f"Cannot listen for gRPC on {address}: {os.strerror(failure.errno or 0)}."
        if listening.grpc_port is not None:
            raise CannotStart(f"{trouble} Choose another --grpc-port.") from None
        logger.warning("%s The site runs without gRPC; --grpc-port chooses another port.", trouble)
        return None
    return address


def _credentials() -> grpc.ServerCredentials | None:
    certificate, key = settings.GRPC_CERTIFICATE, settings.GRPC_KEY
    if not certificate and not key:
        return None
    try:
        # gRPC would find a bad pair only when it binds, and blame the port.
        ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER).load_cert_chain(certificate, key, password="")
        return grpc.ssl_server_credentials([(Path(key).read_bytes(), Path(certificate).read_bytes())])
    except OSError as failure:
        raise CannotStart(
            "SOBESOBE_GRPC_CERTIFICATE and SOBESOBE_GRPC_KEY must name a certificate and its key, "
            f"as PEM files with no password: {failure.strerror}."
        ) from None
