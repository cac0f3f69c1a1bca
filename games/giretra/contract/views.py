"""Our bot, as a server for any engine that speaks the contract."""

import secrets
from collections.abc import Callable
from typing import Any, TypeVar
from uuid import uuid4

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import ViewSet

from core.callers import address_of
from core.error_responses import refusals
from core.serializers import Shape, validated
from games.bot_sessions import HasBotKey, close_session, in_session, open_session
from games.giretra.contract import answers, reading
from games.giretra.contract import serializers as shapes
from games.giretra.contract.answers import Memory
from games.giretra.contract.examples import example_calls
from games.giretra.contract.wire import Json

GAME = "giretra"

Handler = TypeVar("Handler", bound=Callable[..., Any])

_SESSION = OpenApiParameter("sessionId", str, OpenApiParameter.PATH, description="As given when it was created.")


def _in_a_session(path: str, summary: str, request: Any, response: Any = None) -> Callable[[Handler], Handler]:
    asked, answered = example_calls().get(path, (None, None))
    examples = [OpenApiExample("Example", asked, request_only=True)] if asked else []
    examples += [OpenApiExample("Example", answered, response_only=True)] if answered else []
    return extend_schema(
        summary=summary,
        operation_id="giretra_" + path.replace("/", "_").replace("-", "_"),
        parameters=[_SESSION],
        request=request,
        responses={200: response or OpenApiResponse(description="Heard."), **refusals(401, 404)},
        examples=examples,
    )


@extend_schema(tags=["Giretra"])
class BotServerView(ViewSet):
    authentication_classes = []
    permission_classes = [HasBotKey]


class Sessions(BotServerView):
    @extend_schema(
        summary="Open a session, for one seat of one match",
        operation_id="giretra_create_session",
        request=shapes.GiretraNewSession,
        responses={201: shapes.GiretraSession, **refusals(401)},
        examples=[OpenApiExample("Example", {"position": "Bottom", "matchId": "friday-3"}, request_only=True)],
    )
    def create(self, request: Request) -> Response:
        body, token = validated(shapes.GiretraNewSession, request), str(uuid4())
        seed = secrets.token_hex(8) if body.get("seed") is None else str(body["seed"])
        memory = Memory(seat=reading.seat(body["position"]), seed=seed, bids=[], bids_of="")
        open_session(game=GAME, token=token, caller=address_of(request), state=memory)
        return Response({"sessionId": token}, 201)

    @extend_schema(
        summary="Destroy a session",
        operation_id="giretra_destroy_session",
        parameters=[_SESSION],
        responses={204: OpenApiResponse(description="It is gone, or never was."), **refusals(401)},
    )
    def destroy(self, request: Request, sessionId: str) -> Response:
        close_session(game=GAME, token=sessionId)
        return Response(status=204)

    @_in_a_session("choose-cut", "Cut the deck", shapes.GiretraChooseCut, shapes.GiretraCut)
    def choose_cut(self, request: Request, sessionId: str) -> Response:
        return self._answer(sessionId, shapes.GiretraChooseCut, answers.choose_cut)

    @_in_a_session(
        "choose-negotiation-action", "Choose one of validActions", shapes.GiretraChooseBid, shapes.GiretraBid
    )
    def choose_bid(self, request: Request, sessionId: str) -> Response:
        return self._answer(sessionId, shapes.GiretraChooseBid, answers.choose_bid)

    @_in_a_session("choose-card", "Choose one of validPlays", shapes.GiretraChooseCard, shapes.GiretraCard)
    def choose_card(self, request: Request, sessionId: str) -> Response:
        return self._answer(sessionId, shapes.GiretraChooseCard, answers.choose_card)

    def _answer(
        self, token: str, shape: type[Shape], choose: Callable[[Memory, Json], tuple[Memory, Json]]
    ) -> Response:
        return Response(
            in_session(lambda memory: choose(memory, validated(shape, self.request)), game=GAME, token=token)
        )


class Notifications(BotServerView):
    @extend_schema(parameters=[OpenApiParameter("name", str, OpenApiParameter.PATH)])
    @_in_a_session("notify/other", "Hear any other notification", OpenApiTypes.OBJECT)
    def hear(self, request: Request, sessionId: str, name: str = "") -> Response:
        """The bot needs no news: any JSON object will do, and it keeps the session alive."""
        in_session(lambda memory: (memory, request.data), game=GAME, token=sessionId)
        return Response()


def notification(name: str, summary: str, shape: type[Shape]) -> Callable[..., Any]:
    """The same view, under a name and a body of its own in the schema."""

    class Named(Notifications):
        @_in_a_session(f"notify/{name}", summary, shape)
        def hear(self, request: Request, sessionId: str, name: str = "") -> Response:
            return super().hear(request, sessionId)

    return Named.as_view({"post": "hear"})
