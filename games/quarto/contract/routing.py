from typing import Any

from django.urls import path

from games.quarto.contract.socket import RoomSocket

_room: Any = RoomSocket.as_asgi()

websocket_urlpatterns = [path("api/games/quarto/ws/<str:code>", _room)]
