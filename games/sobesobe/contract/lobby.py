"""`/games`: finding a game, sitting down, starting it, following it and leaving."""

from http import HTTPStatus

from rest_framework.request import Request
from rest_framework.response import Response

from core.serializers import paginate, validated
from games import services
from games.sobesobe.contract import requests, responses, states
from games.sobesobe.contract.door import SobeSobeViewSet
from games.sobesobe.contract.finding import CONTRACT_RULES, games_for
from games.sobesobe.contract.perspective import Listed, Player
from games.sobesobe.contract.schema import game_route, route
from games.sobesobe.contract.spelling import STATUS_NAMES
from games.sobesobe.game import GAME
from lobby import services as lobby
from lobby.feed import SeatInfo, TableInfo
from lobby.models import OPEN, Status

_STATUSES = {name: status for status, name in STATUS_NAMES.items()}


class GameViewSet(SobeSobeViewSet):
    @route("List games, the newest first", parameters=[requests.GameQuery], gives=responses.GamePageSerializer)
    def games(self, request: Request) -> Response:
        query = validated(requests.GameQuery, request)
        tables = games_for(self.user.pk).with_seats().select_related("rematch")
        if "status" in query:
            tables = tables.filter(status=_STATUSES[query["status"]])
        if "createdBy" in query:
            tables = tables.filter(host__uuid=query["createdBy"])
        page, pagination = paginate(tables, query)
        games = [Listed(TableInfo.of(table), STATUS_NAMES[Status(table.status)]) for table in page]
        return Response(responses.GamePageSerializer({"games": games, "pagination": pagination}).data)

    @route(
        "Create a game, and take its first seat",
        takes=requests.NewGameSerializer,
        gives=responses.GameSerializer,
        status=201,
        refuses={400: "INVALID_MAX_PLAYERS", 429: "LIMIT_REACHED"},
    )
    def create(self, request: Request) -> Response:
        body = validated(requests.NewGameSerializer, request)
        table = lobby.create_table(
            host=self.user,
            game=GAME.name,
            capacity=body["maxPlayers"],
            options={"ruleset": body["ruleset"]},
            turn_seconds=body["turnSeconds"],
        )
        return Response(responses.GameSerializer(self.sight(table)).data, HTTPStatus.CREATED)

    @game_route("Get a game", gives=responses.GameSerializer)
    def retrieve(self, request: Request, gameId: str) -> Response:
        return Response(responses.GameSerializer(self.sight(self.table(gameId))).data)

    @game_route(
        "Cancel a game, before it starts",
        status=204,
        refuses={400: "GAME_ALREADY_STARTED", 403: "NOT_GAME_CREATOR", 409: "WRONG_GAME_PHASE"},
    )
    def destroy(self, request: Request, gameId: str) -> Response:
        lobby.close_table(table=self.table(gameId), by=self.user)
        return Response(status=HTTPStatus.NO_CONTENT)

    @game_route(
        "Join a game",
        gives=responses.JoinedSerializer,
        refuses={
            400: "GAME_FULL GAME_ALREADY_STARTED",
            403: "FORBIDDEN",
            409: "ALREADY_IN_GAME WRONG_GAME_PHASE",
            429: "LIMIT_REACHED",
        },
    )
    def join(self, request: Request, gameId: str) -> Response:
        table = self.table(gameId)
        CONTRACT_RULES.check(table.options)
        player = Player(SeatInfo.of(services.join_table(table=table, user=self.user)))
        return Response(responses.JoinedSerializer({"gameId": table.uuid, "playerSession": player}).data)

    @game_route(
        "Leave a game, before it starts or after abandoning it",
        status=204,
        refuses={400: "GAME_ALREADY_STARTED", 404: "USER_NOT_FOUND"},
    )
    def leave(self, request: Request, gameId: str) -> Response:
        table = self.table(gameId)
        if not lobby.own_seat(table, self.user).abandoned and table.status in OPEN:
            lobby.give_up_seat(table=table, user=self.user)
        return Response(status=HTTPStatus.NO_CONTENT)

    @game_route(
        "Start a game",
        gives=responses.StartedSerializer,
        refuses={400: "MIN_PLAYERS_REQUIRED GAME_ALREADY_STARTED", 403: "NOT_GAME_CREATOR", 409: "WRONG_GAME_PHASE"},
    )
    def start(self, request: Request, gameId: str) -> Response:
        services.start_game(table=(table := self.table(gameId)), by=self.user)
        return Response(responses.StartedSerializer(self.sight(table)).data)

    @game_route(
        "Abandon a game, which is a loss: a bot takes the seat",
        gives=responses.GameSerializer,
        refuses={400: "GAME_NOT_STARTED", 403: "FORBIDDEN", 404: "USER_NOT_FOUND", 409: "WRONG_GAME_PHASE"},
    )
    def abandon(self, request: Request, gameId: str) -> Response:
        table = self.table(gameId)
        if not (seat := lobby.own_seat(table, self.user)).abandoned:
            services.abandon_game(table=table, seat=seat.position)
        return Response(responses.GameSerializer(self.sight(table)).data)

    @game_route("Get the state, with your own cards", gives=states.StateSerializer)
    def state(self, request: Request, gameId: str) -> Response:
        return Response(states.StateSerializer(self.sight(self.table(gameId))).data)

    @game_route("Get the scores, round by round", gives=states.ScoresSerializer)
    def scores(self, request: Request, gameId: str) -> Response:
        return Response(states.ScoresSerializer(self.sight(self.table(gameId))).data)
