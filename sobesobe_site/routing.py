"""Which application takes which connection.

A game's `contract/routing.py` may have `websocket_urlpatterns`, and `mounts`: ASGI applications by path prefix.
"""

from typing import Any

from channels.routing import URLRouter
from django.urls import re_path

from games.api.socket import TableSocket
from games.pages.routing import websocket_urlpatterns as page_sockets
from games.registry import game_types
from social.sockets import websocket_urlpatterns as notice_sockets
from tournaments.pages.sockets import websocket_urlpatterns as tournament_sockets


async def _no_such_socket(scope: Any, receive: Any, send: Any) -> None:
    await receive()
    await send({"type": "websocket.close"})


def routed(django: Any) -> Any:
    modules = [game.module("contract.routing") for game in game_types()]
    mounts = {prefix: app for module in modules for prefix, app in getattr(module, "mounts", {}).items()}
    patterns: list[Any] = [
        *(pattern for module in modules for pattern in getattr(module, "websocket_urlpatterns", ())),
        re_path(r"^ws/tables/(?P<code>[^/]+)/?$", TableSocket.as_asgi()),  # type: ignore[arg-type]
        *page_sockets,
        *notice_sockets,
        *tournament_sockets,
        re_path(r"", _no_such_socket),  # type: ignore[arg-type]
    ]
    sockets = URLRouter(patterns)

    async def application(scope: Any, receive: Any, send: Any) -> None:
        for prefix, mounted in mounts.items():
            if f"{scope['path']}/".startswith(prefix):
                await mounted(scope, receive, send)
                return
        await (sockets if scope["type"] == "websocket" else django)(scope, receive, send)

    return application
