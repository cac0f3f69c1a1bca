"""`/games/{gameId}/rounds/current`: the moves."""

from collections.abc import Mapping
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from core.openapi import Description, merged
from core.refusals import NotFound
from core.serializers import validated
from games import services
from games.engine.tricks import PlayCard
from games.sobesobe.actions import Action, CallTrump, Decide, Exchange, Look
from games.sobesobe.contract import outcomes, requests
from games.sobesobe.contract.door import SobeSobeViewSet
from games.sobesobe.contract.perspective import Perspective
from games.sobesobe.contract.schema import game_route
from games.sobesobe.events import CardsDrawn
from games.sobesobe.legality import AlreadyIn
from lobby.models import Table

_ANY_MOVE = {400: "GAME_NOT_STARTED", 403: "FORBIDDEN", 409: "WRONG_ROUND_PHASE WRONG_GAME_PHASE"}


def _move_route(summary: str, *, refuses: Mapping[int, str], **shapes: Any) -> Description:
    return game_route(summary, refuses=merged(refuses, _ANY_MOVE), **shapes)


class RoundViewSet(SobeSobeViewSet):
    def move(self, table: Table, action: Action) -> Perspective:
        return Perspective(services.play(table=table, user=self.user, action=action), self.user.pk)

    @_move_route(
        "Look, which gives up the blind call and deals everyone two cards",
        gives=outcomes.LookedSerializer,
        refuses={403: "NOT_PARTY_PLAYER"},
    )
    def look(self, request: Request, gameId: str) -> Response:
        return Response(outcomes.LookedSerializer(self.move(self.table(gameId), Look())).data)

    @_move_route(
        "Choose trump",
        takes=requests.TrumpSerializer,
        gives=outcomes.TrumpChosenSerializer,
        refuses={400: "INVALID_TRUMP_SUIT", 403: "NOT_PARTY_PLAYER"},
    )
    def trump(self, request: Request, gameId: str) -> Response:
        table, body = self.table(gameId), validated(requests.TrumpSerializer, request)
        sight = self.move(table, CallTrump(body["trumpSuit"], blind=body["selectedBeforeDealing"]))
        return Response(outcomes.TrumpChosenSerializer(sight).data)

    @_move_route(
        "Play or sit out",
        takes=requests.DecisionSerializer,
        gives=outcomes.DecidedSerializer,
        refuses={
            400: "PARTY_PLAYER_CANNOT_OPT_OUT DEALER_CANNOT_OPT_OUT CLUBS_TRUMP_FORCES_PLAY "
            "CONSECUTIVE_ROUNDS_OUT_LIMIT LOW_SCORE_FORCES_PLAY",
            403: "NOT_YOUR_TURN",
        },
    )
    def play_decision(self, request: Request, gameId: str) -> Response:
        table, plays = self.table(gameId), validated(requests.DecisionSerializer, request)["willPlay"]
        try:
            sight = self.move(table, Decide(plays))
        except AlreadyIn:
            sight = self.sight(table)
        decided = {"roundId": sight.move_round_id, "player": sight.own, "willPlay": plays}
        return Response(outcomes.DecidedSerializer(decided).data)

    @_move_route(
        "Exchange cards",
        takes=requests.ExchangeSerializer,
        gives=outcomes.ExchangedSerializer,
        refuses={
            400: "INVALID_CARD TOO_MANY_CARDS_TO_EXCHANGE CARD_NOT_IN_HAND CANNOT_EXCHANGE_ACE_OF_TRUMP",
            403: "NOT_YOUR_TURN",
        },
    )
    def exchange_cards(self, request: Request, gameId: str) -> Response:
        table, body = self.table(gameId), validated(requests.ExchangeSerializer, request)
        sight = self.move(table, Exchange(tuple(body["cardsToExchange"])))
        drawn = sight.event(CardsDrawn)
        exchanged = {"roundId": sight.move_round_id, "newCards": drawn.cards if drawn else (), "hand": sight.hand}
        return Response(outcomes.ExchangedSerializer(exchanged).data)

    @_move_route(
        "Play a card",
        takes=requests.PlaySerializer,
        gives=outcomes.CardPlayedSerializer,
        refuses={
            400: "INVALID_CARD CARD_NOT_IN_HAND MUST_FOLLOW_SUIT MUST_PLAY_TRUMP MUST_PLAY_ACE_OF_TRUMP",
            403: "NOT_YOUR_TURN",
        },
    )
    def play_card(self, request: Request, gameId: str) -> Response:
        table, body = self.table(gameId), validated(requests.PlaySerializer, request)
        sight = self.move(table, PlayCard(body["card"]))
        return Response(outcomes.CardPlayedSerializer(outcomes.card_played(sight)).data)

    @extend_schema(exclude=True)
    def other_round(self, request: Request, gameId: str) -> Response:
        self.table(gameId)
        raise NotFound("ROUND_NOT_FOUND", "Only the round in play has routes: write `rounds/current`.")
