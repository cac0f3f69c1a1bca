from django.urls import path

from games.quarto.contract.socket import RoomSocket

websocket_urlpatterns = [path("api/games/quarto/ws/<str:code>", RoomSocket.as_asgi())]
