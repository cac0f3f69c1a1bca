from django.urls import path

from games.quarto.contract.views import RoomViewSet

urlpatterns = [
    path("games/quarto/rooms", RoomViewSet.as_view({"post": "create"})),
    path("games/quarto/rooms/<str:roomId>", RoomViewSet.as_view({"get": "retrieve"})),
    path("games/quarto/rooms/<str:roomId>/join", RoomViewSet.as_view({"post": "join"})),
    path("games/quarto/rooms/<str:roomId>/leave", RoomViewSet.as_view({"post": "leave"})),
]
