from django.urls import path, re_path

from games.quarto.contract.views import RoomViewSet, no_such_route

urlpatterns = [
    path("games/quarto/rooms", RoomViewSet.as_view({"post": "create"})),
    path("games/quarto/rooms/<str:roomId>", RoomViewSet.as_view({"get": "retrieve"})),
    path("games/quarto/rooms/<str:roomId>/join", RoomViewSet.as_view({"post": "join"})),
    path("games/quarto/rooms/<str:roomId>/leave", RoomViewSet.as_view({"post": "leave"})),
    re_path(r"^games/quarto/", no_such_route),
]
