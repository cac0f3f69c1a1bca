from django.urls import path

from games.uno.contract.lobbies import LobbyViewSet
from games.uno.contract.messages import ChatViewSet
from games.uno.contract.play import GameViewSet

urlpatterns = [
    path("lobbies", LobbyViewSet.as_view({"get": "open_lobbies", "post": "create"})),
    path("lobbies/<int:lobby_id>", LobbyViewSet.as_view({"get": "retrieve"})),
    path("lobbies/<int:lobby_id>/join", LobbyViewSet.as_view({"post": "join"})),
    path("lobbies/<int:lobby_id>/ready", LobbyViewSet.as_view({"post": "ready"})),
    path("lobbies/<int:lobby_id>/leave", LobbyViewSet.as_view({"post": "leave"})),
    path("games/<int:game_id>/draw", GameViewSet.as_view({"post": "draw"})),
    path("games/<int:game_id>/play", GameViewSet.as_view({"post": "play"})),
    path("games/<int:game_id>/end-turn", GameViewSet.as_view({"post": "end_turn"})),
    path("games/<int:game_id>/end", GameViewSet.as_view({"post": "end"})),
    path("games/<int:game_id>/chat", ChatViewSet.as_view({"get": "thread", "post": "create"})),
    path("games/<int:game_id>/chat/<int:message_id>", ChatViewSet.as_view({"patch": "edit", "delete": "destroy"})),
]
