from collections.abc import Callable
from dataclasses import replace
from typing import Any

from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from core.callers import address_of
from core.error_responses import refusals
from core.serializers import Shape, validated
from games.bot_sessions import HasBotKey, close_session, in_session, open_session
from games.euchre.actions import Action
from games.euchre.contract import serializers as shapes
from games.euchre.contract.dialects import SUITS, Dialect
from games.euchre.contract.exchanges import Exchange, Reply
from games.euchre.contract.knowledge import Question
from games.euchre.contract.session import Session
from games.euchre.deck import DECK
from games.runtime.workers import Priority, think

PLAYS_AT = "hard"

_Handler = Callable[[Any, Request], Response]
_Decorator = Callable[[_Handler], _Handler]

_SESSION = {"token": "table-1"}
_GAME = {**_SESSION, "gameNum": 0}
_DEAL = {**_GAME, "dealNum": 0}
_BID = {**_DEAL, "round": 0, "turnCard": 20, "pos": 0, "suit": 3, "alone": True}
_SWAP = {**_DEAL, "declarerPos": 0, "turnCard": 20, "pos": 3, "card": 15}
_DEFENSE = {**_DEAL, "declarerPos": 0, "trumpSuit": 3, "pos": 1, "alone": False}
_PLAY = {**_DEAL, "trickNum": 0, "trickSeq": 0, "pos": 0, "card": 4}


def _documented(summary: str, reply: type[Shape], example: OpenApiExample, **request: Any) -> _Decorator:
    responses = {200: reply, **refusals(401, 404, 409)}
    return extend_schema(summary=summary, tags=["Euchre"], responses=responses, examples=[example], **request)


def _told(summary: str, body: type[Shape], reply: type[Shape], example: dict[str, Any], **more: Any) -> _Decorator:
    return _documented(summary, reply, OpenApiExample("Example", example | more, request_only=True), request=body)


def _asked(summary: str, query: type[Shape], reply: type[Shape], example: dict[str, Any]) -> _Decorator:
    return _documented(summary, reply, OpenApiExample("Example", example, response_only=True), parameters=[query])


def _decide(asked: Question) -> Action:
    return think(Priority.CALLER, asked.answer, PLAYS_AT)


class ShadowView(APIView):
    """Also under `/api/euchre/contract` and `/api/euchre/plt`, with the dialect fixed."""

    authentication_classes = []
    permission_classes = [HasBotKey]
    # No HEAD: it would make a move, as GET does, and not say which.
    http_method_names = ["get", "post", "patch"]
    dialect: Dialect | None = None

    def key(self, fields: dict[str, Any]) -> dict[str, str]:
        """Clients pick tokens that are easy to guess and often repeat, so a token counts only for its caller."""
        return {"game": "euchre", "token": fields["token"], "caller": address_of(self.request)}

    def exchange(self, shape: type[Shape], step: Callable[[Exchange], Reply]) -> Response:
        fields = validated(shape, self.request)

        def change(stored: Any) -> tuple[Any, dict[str, Any]]:
            session = Session.load(stored)
            session, reply = step(Exchange(replace(session, dialect=self.dialect or session.dialect), fields, _decide))
            return session.stored(), reply

        return self.reply(fields, in_session(change, **self.key(fields)))

    def reply(self, fields: dict[str, Any], answer: dict[str, Any]) -> Response:
        """Clients check that each single value that they sent comes back."""
        sent = fields if self.request.method == "GET" else {**self.request.data, **fields}
        return Response({name: value for name, value in sent.items() if not isinstance(value, list | dict)} | answer)


class SessionView(ShadowView):
    @_told("Start a session", shapes.EuchreNewSession, shapes.EuchreSessionProtocol, _SESSION, status="new")
    def post(self, request: Request) -> Response:
        fields = validated(shapes.EuchreNewSession, request)
        open_session(**self.key(fields), state=Session(self.dialect).stored())
        return self.reply(fields, {"status": "active", "cards": [*range(len(DECK))], "suits": [*range(len(SUITS))]})

    @_told("Update or end a session", shapes.EuchreSessionUpdate, shapes.EuchreSessionStatus, _SESSION, status="update")
    def patch(self, request: Request) -> Response:
        response = self.exchange(shapes.EuchreSessionUpdate, Exchange.acknowledge)
        if response.data["status"] == "complete":
            close_session(**self.key(response.data))
        return response


class GameView(ShadowView):
    @_told("Start a game", shapes.EuchreNewGame, shapes.EuchreGameStatus, _GAME, status="new")
    def post(self, request: Request) -> Response:
        return self.exchange(shapes.EuchreNewGame, Exchange.acknowledge)

    @_told("Update or end a game", shapes.EuchreGameUpdate, shapes.EuchreGameStatus, _GAME, status="complete")
    def patch(self, request: Request) -> Response:
        return self.exchange(shapes.EuchreGameUpdate, Exchange.acknowledge)


class DealView(ShadowView):
    @_told("Start a deal", shapes.EuchreNewDeal, shapes.EuchreDealStatus, _DEAL, status="new", cards=[*range(24)])
    def post(self, request: Request) -> Response:
        return self.exchange(shapes.EuchreNewDeal, Exchange.start_deal)

    @_told("Update or end a deal", shapes.EuchreDealUpdate, shapes.EuchreDealStatus, _DEAL, status="complete")
    def patch(self, request: Request) -> Response:
        return self.exchange(shapes.EuchreDealUpdate, Exchange.update_deal)


class BidView(ShadowView):
    @_asked("Ask for a bid, which then counts as made", shapes.EuchreBidQuery, shapes.EuchreBid, _BID)
    def get(self, request: Request) -> Response:
        return self.exchange(shapes.EuchreBidQuery, Exchange.ask_bid)

    @_told("Report a bid, and get a suggestion", shapes.EuchreBid, shapes.EuchreBid, _BID)
    def post(self, request: Request) -> Response:
        return self.exchange(shapes.EuchreBid, Exchange.report_bid)


class SwapView(ShadowView):
    @_asked("Ask for the dealer's discard", shapes.EuchreSwapQuery, shapes.EuchreSwap, _SWAP)
    def get(self, request: Request) -> Response:
        return self.exchange(shapes.EuchreSwapQuery, Exchange.ask_swap)

    @_told("Report the dealer's discard, and get a suggestion", shapes.EuchreSwap, shapes.EuchreSwap, _SWAP)
    def post(self, request: Request) -> Response:
        return self.exchange(shapes.EuchreSwap, Exchange.report_swap)


class DefenseView(ShadowView):
    @_asked("Ask whether a seat defends alone", shapes.EuchreDefenseQuery, shapes.EuchreDefense, _DEFENSE)
    def get(self, request: Request) -> Response:
        return self.exchange(shapes.EuchreDefenseQuery, Exchange.ask_defense)

    @_told("Report a defence, and get a suggestion", shapes.EuchreDefense, shapes.EuchreDefense, _DEFENSE)
    def post(self, request: Request) -> Response:
        return self.exchange(shapes.EuchreDefense, Exchange.report_defense)


class TrickView(ShadowView):
    @_told("Start a trick", shapes.EuchreNewTrick, shapes.EuchreTrickStatus, _DEAL, trickNum=0, leadPos=0, status="new")
    def post(self, request: Request) -> Response:
        return self.exchange(shapes.EuchreNewTrick, Exchange.acknowledge)

    @_told("End a trick", shapes.EuchreTrickUpdate, shapes.EuchreTrickStatus, _DEAL, trickNum=0, status="complete")
    def patch(self, request: Request) -> Response:
        return self.exchange(shapes.EuchreTrickUpdate, Exchange.acknowledge)


class PlayView(ShadowView):
    @_asked("Ask for a card, which then counts as played", shapes.EuchrePlayQuery, shapes.EuchrePlay, _PLAY)
    def get(self, request: Request) -> Response:
        return self.exchange(shapes.EuchrePlayQuery, Exchange.ask_play)

    @_told("Report a card, and get a suggestion", shapes.EuchrePlay, shapes.EuchrePlay, _PLAY)
    def post(self, request: Request) -> Response:
        return self.exchange(shapes.EuchrePlay, Exchange.report_play)
