"""uvicorn: the faster server, and an optional extra."""

import socket
from collections.abc import Callable

import uvicorn

from sobesobe_site.asgi import application as gate

_MAX_FRAME_BYTES = 1024 * 1024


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


def serve(host: str, port: int, on_ready: Callable[[int], None]) -> None:
    config = uvicorn.Config(
        gate,
        host=host,
        port=port,
        lifespan="off",
        log_config=None,
        access_log=False,
        proxy_headers=False,
        ws_max_size=_MAX_FRAME_BYTES,
        ws_per_message_deflate=False,
        timeout_graceful_shutdown=2,
    )
    SiteServer(config, on_ready).run()
