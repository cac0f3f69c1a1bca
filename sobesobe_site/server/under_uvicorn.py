"""uvicorn: the faster server, and an optional extra."""

import asyncio
import socket
from collections.abc import Callable
from types import FrameType
from typing import Any

import httptools
import uvicorn
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol
from uvicorn.protocols.utils import ClientDisconnected
from uvicorn.protocols.websockets.websockets_sansio_impl import WebSocketsSansIOProtocol

from core.limits import MAX_UNSENT_BYTES
from sobesobe_site.asgi import application as gate

_MAX_FRAME_BYTES = 1024 * 1024


class DecliningProtocol(HttpToolsProtocol):
    """Answers in HTTP/1.1 a request that offers another protocol, as Java's client and `curl --http2` offer `h2c`.

    httptools takes whatever follows such a request's head for the new protocol, and so loses the body. The head is
    therefore parsed again, without the offer.
    """

    def _declines(self) -> bool:
        offers = self.parser.should_upgrade() and any(name == b"upgrade" for name, _ in self.headers)
        return offers and not self._should_upgrade()

    def on_headers_complete(self) -> None:
        if not self._declines():
            super().on_headers_complete()

    def on_message_complete(self) -> None:
        if not self._declines():
            super().on_message_complete()

    def data_received(self, data: bytes) -> None:
        self._unset_keepalive_if_required()
        while data:
            try:
                self.parser.feed_data(data)
                return
            except httptools.HttpParserError:
                self.send_400_response("Invalid HTTP request received.")
                return
            except httptools.HttpParserUpgrade as upgrade:
                if not self._declines():
                    if self._should_upgrade():
                        self.handle_websocket_upgrade()
                    return
                data = self._head_without_the_offer() + data[upgrade.args[0] :]
                self.parser = httptools.HttpRequestParser(self)

    def _head_without_the_offer(self) -> bytes:
        start = b"%b %b HTTP/%b" % (self.parser.get_method(), self.url, self.parser.get_http_version().encode())
        return b"\r\n".join([start, *(b"%b: %b" % pair for pair in self.headers if pair[0] != b"upgrade"), b"", b""])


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
        http=DecliningProtocol,
        ws=DroppingProtocol,
        ws_max_size=_MAX_FRAME_BYTES,
        ws_per_message_deflate=False,
        timeout_graceful_shutdown=2,
    )
    SiteServer(config, on_ready).run()
