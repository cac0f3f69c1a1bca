from typing import Any

from django.http import HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema
from rest_framework.exceptions import ValidationError
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import ViewSet

from core.callers import address_of
from core.error_responses import refusals
from core.refusals import Refusal
from core.serializers import validated
from games.quarto.contract import rooms
from games.quarto.contract import serializers as shapes
from games.services import leave_table

_ROOM_ID = OpenApiParameter("roomId", str, OpenApiParameter.PATH, description="The room's code, in either case.")
_ROOM = {"roomId": "K7WQ2M", "gameId": "5d0c2f0e-7c57-4b0a-9a55-0d6f3f1f8a21"}
_PLAYER = {"playerId": "b3e1a7c4-2f6d-4e89-8c31-6a9d5e0f4b72"}

_NAME_EXAMPLE = OpenApiExample("A name", {"playerName": "Host"}, request_only=True)
_PLAYER_EXAMPLE = OpenApiExample("A player", _PLAYER, request_only=True)
_SEAT_EXAMPLE = OpenApiExample(
    "A seat", {**_ROOM, **_PLAYER, "wsUrl": "/api/games/quarto/ws/K7WQ2M"}, response_only=True
)
_ROOM_EXAMPLE = OpenApiExample(
    "A room that waits for its guest",
    {**_ROOM, "hostName": "Host", "guestName": None, "status": "waiting", "createdAt": 1767225600000},
    response_only=True,
)


def _errors(*statuses: int) -> dict[int, Any]:
    return refusals(*statuses, shape=shapes.QuartoErrorSerializer)


def _player_name(request: Request) -> str:
    try:
        return str(validated(shapes.QuartoNameSerializer, request)["playerName"])
    except ValidationError:
        raise Refusal(
            "INVALID_NAME",
            "Give a playerName of 1 to %(limit)s characters, with no control character.",
            limit=shapes.MAX_NAME,
        ) from None


@extend_schema(tags=["Quarto"], auth=[])
class RoomViewSet(ViewSet):
    authentication_classes = ()
    permission_classes = (AllowAny,)

    def error_body(self, refusal: Refusal) -> dict[str, str]:
        return {"error": refusal.code, "message": refusal.message}

    @extend_schema(
        summary="Open a room",
        description="The caller is its host, and selects first. A bad name gets `INVALID_NAME`.",
        request=shapes.QuartoNameSerializer,
        responses={201: shapes.QuartoSeatSerializer, **_errors()},
        examples=[_NAME_EXAMPLE, _SEAT_EXAMPLE],
    )
    def create(self, request: Request) -> Response:
        seat = rooms.open_room(name=_player_name(request), address=address_of(request))
        return Response(shapes.QuartoSeatSerializer(seat).data, 201)

    @extend_schema(
        summary="Look at a room",
        description="An unknown or expired room gets `ROOM_NOT_FOUND`.",
        parameters=[_ROOM_ID],
        responses={200: shapes.QuartoRoomSerializer, **_errors(404)},
        examples=[_ROOM_EXAMPLE],
    )
    def retrieve(self, request: Request, roomId: str) -> Response:
        return Response(shapes.QuartoRoomSerializer(rooms.find_room(roomId, address=address_of(request))).data)

    @extend_schema(
        summary="Join a room",
        description="The game starts at once. Refusals: `INVALID_NAME`, `ROOM_NOT_FOUND` and `ROOM_FULL`.",
        parameters=[_ROOM_ID],
        request=shapes.QuartoNameSerializer,
        responses={200: shapes.QuartoSeatSerializer, **_errors(404, 409)},
        examples=[_NAME_EXAMPLE, _SEAT_EXAMPLE],
    )
    def join(self, request: Request, roomId: str) -> Response:
        name, address = _player_name(request), address_of(request)
        seat = rooms.join_room(room=rooms.find_room(roomId, address=address), name=name, address=address)
        return Response(shapes.QuartoSeatSerializer(seat).data)

    @extend_schema(
        summary="Leave a room",
        description="It forfeits a game in progress, and closes a waiting room. A wrong id gets `UNAUTHORIZED`.",
        parameters=[_ROOM_ID],
        request=shapes.QuartoPlayerSerializer,
        responses={200: shapes.QuartoSuccessSerializer, **_errors(403, 404)},
        examples=[_PLAYER_EXAMPLE],
    )
    def leave(self, request: Request, roomId: str) -> Response:
        room, user = rooms.find_player(roomId, str(request.data.get("playerId")), address=address_of(request))
        leave_table(table=room, user=user)
        return Response({"success": True})


@csrf_exempt
def no_such_route(request: HttpRequest) -> JsonResponse:
    body = {"error": "NOT_FOUND", "message": "There is no such route. /api/docs lists them all."}
    return JsonResponse(body, status=404)
