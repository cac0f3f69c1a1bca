from typing import Any

from django.urls import path

from games.pages.sockets import LobbySocket, PageSocket

_lobby: Any = LobbySocket.as_asgi()
_table: Any = PageSocket.as_asgi()

websocket_urlpatterns = [
    path("ws/pages/<str:language>/lobby", _lobby),
    path("ws/pages/<str:language>/t/<str:code>", _table),
]
