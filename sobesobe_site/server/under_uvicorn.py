"""uvicorn: the faster server, and an optional extra."""

import asyncio
import socket
from collections.abc import Callable
from types import FrameType
from typing import Any

import uvicorn
from uvicorn.protocols.utils import ClientDisconnected
from uvicorn.protocols.websockets.websockets_sansio_impl import WebSocketsSansIOProtocol

from core.limits import MAX_UNSENT_BYTES
from sobesobe_site.asgi import application as gate

_MAX_FRAME_BYTES = 1024 * 1024


class DroppingProtocol(WebSocketsSansIOProtocol):
    """Drops a client that does not read, where uvicorn would have its sender wait for ever."""

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        super().connection_made(transport)
        self.transport.set_write_buffer_limits(MAX_UNSENT_BYTES)

    async def send(self, message: Any) -> None:
        # uvicorn closes by itself after an unanswered ping or a bad frame, and would blame the next send for it.
        if self.close_sent and self.handshake_complete:
            raise ClientDisconnected
        await super().send(message)

    def pause_writing(self) -> None:
        self.transport.abort()


class SiteServer(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, on_ready: Callable[[int], None]) -> None:
        super().__init__(config)
        self._on_ready = on_ready

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await gate.open()
        await super().startup(sockets)
        self._on_ready(self.servers[0].sockets[0].getsockname()[1])

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        # Before uvicorn closes the sockets, so that each door can say goodbye in its own words.
        for server in self.servers:
            server.close()
        await gate.close()
        await super().shutdown(sockets)

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        """As uvicorn's, which also raises the signal again at the end and so turns an orderly stop into a failure."""
        self.force_exit, self.should_exit = self.should_exit, True


def serve(host: str, port: int, on_ready: Callable[[int], None]) -> None:
    config = uvicorn.Config(
        gate,
        host=host,
        port=port,
        lifespan="off",
        log_config=None,
        access_log=False,
        proxy_headers=False,
        ws=DroppingProtocol,
        ws_max_size=_MAX_FRAME_BYTES,
        ws_per_message_deflate=False,
        timeout_graceful_shutdown=2,
    )
    SiteServer(config, on_ready).run()
