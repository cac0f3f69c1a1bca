"""The routes that two contracts both claim. No game imports another, so they are told apart here."""

import re

from django.urls import path
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, PolymorphicProxySerializer, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from core.error_responses import refusals
from games.sobesobe.contract import lobby as sobesobe
from games.sobesobe.contract.requests import NewGameSerializer
from games.sobesobe.contract.responses import GameSerializer
from games.uno.contract.lobbies import StartViewSet
from games.uno.contract.play import GameViewSet
from games.uno.contract.serializers import UnoGameIdSerializer, UnoGameSerializer, UnoStartSerializer

_TAGS = ["SobeSobe", "UNO"]
_UNO_ID = re.compile(r"[0-9]{1,20}")


def _either(name: str, *shapes: type) -> PolymorphicProxySerializer:
    return PolymorphicProxySerializer(name, list(shapes), resource_type_field_name=None)


class SharedGameViewSet(sobesobe.GameViewSet):
    @extend_schema(
        tags=_TAGS,
        operation_id="games_create",
        summary="Create a game of SobeSobe, or start one of UNO",
        description="A body with `lobby_id` starts that UNO lobby's game, or gets `NOT_GAME_CREATOR`, "
        "`MIN_PLAYERS_REQUIRED` or `PLAYERS_NOT_READY` (403), `LOBBY_NOT_FOUND` (404) or `GAME_ALREADY_STARTED` (409). "
        "Any other creates a game of SobeSobe.",
        request={"application/json": _either("AnyNewGame", NewGameSerializer, UnoStartSerializer)},
        responses={201: _either("AnyCreatedGame", GameSerializer, UnoGameIdSerializer), **refusals(401, 403, 404, 409)},
        examples=[
            OpenApiExample("SobeSobe", {"maxPlayers": 4}, request_only=True),
            OpenApiExample("UNO", {"lobby_id": 1}, request_only=True),
        ],
    )
    def create(self, request: Request) -> Response:
        return StartViewSet.answer("create", request) if "lobby_id" in request.data else super().create(request)

    @extend_schema(
        tags=_TAGS,
        operation_id="games_retrieve",
        summary="Get a game of SobeSobe, or one of UNO with your hand",
        parameters=[
            OpenApiParameter("gameId", str, OpenApiParameter.PATH, description="SobeSobe's UUID, or UNO's number.")
        ],
        responses={200: _either("AnyGame", GameSerializer, UnoGameSerializer), **refusals(401, 403, 404)},
    )
    def retrieve(self, request: Request, gameId: str) -> Response:
        if _UNO_ID.fullmatch(gameId):
            return GameViewSet.answer("retrieve", request, game_id=int(gameId))
        return super().retrieve(request, gameId)


urlpatterns = [
    path("games", SharedGameViewSet.as_view({"get": "games", "post": "create"})),
    path("games/<gameId>", SharedGameViewSet.as_view({"get": "retrieve", "delete": "destroy"})),
]
