from http import HTTPStatus

from rest_framework.request import Request
from rest_framework.response import Response

from core.serializers import PageQuery, paginate, validated
from games import services
from games.runtime.snapshots import load_snapshot, snapshot_of
from games.uno.contract import bodies
from games.uno.contract import serializers as shapes
from games.uno.contract.door import UnoViewSet, route
from games.uno.contract.rooms import CONTRACT_RULES, notify
from games.uno.game import GAME
from lobby.models import Table
from lobby.services import create_table, set_ready

_ACCEPTED = {202: shapes.UnoLobbySerializer}
_FINDING = {403: "FORBIDDEN", 404: "LOBBY_NOT_FOUND"}
_JOINING = {**_FINDING, 403: "LOBBY_FULL GAME_ALREADY_STARTED WRONG_GAME_PHASE FORBIDDEN", 409: "ALREADY_IN_GAME"}
_READYING = {**_FINDING, 403: "USER_NOT_FOUND GAME_ALREADY_STARTED WRONG_GAME_PHASE FORBIDDEN"}
_LEAVING = {**_FINDING, 403: "USER_NOT_FOUND"}


class LobbyViewSet(UnoViewSet):
    in_lobby = True
    statuses = dict.fromkeys(
        ["GAME_FULL", "GAME_ALREADY_STARTED", "WRONG_GAME_PHASE", "USER_NOT_FOUND"], HTTPStatus.FORBIDDEN
    )

    def show(self, table: Table, status: int = 202) -> Response:
        return Response(bodies.lobby(load_snapshot(table.pk)), status)

    @route(
        "list_lobbies",
        "List the open lobbies",
        {200: shapes.UnoLobbyPageSerializer},
        refuses={},
        parameters=[PageQuery],
    )
    def open_lobbies(self, request: Request) -> Response:
        tables = Table.objects.open_to_all().filter(CONTRACT_RULES.tables(), game=GAME.name).with_seats()
        page, pagination = paginate(tables, validated(PageQuery, request))
        return Response({"lobbies": [bodies.lobby(snapshot_of(table)) for table in page], "pagination": pagination})

    @route(
        "create_lobby",
        "Create a lobby",
        {201: shapes.UnoLobbyIdSerializer},
        shapes.UnoNewLobbySerializer,
        {"name": "Friday night", "capacity": 4},
        refuses={429: "LIMIT_REACHED RATE_LIMITED"},
    )
    def create(self, request: Request) -> Response:
        table = create_table(host=self.user, game=GAME.name, **validated(shapes.UnoNewLobbySerializer, request))
        return Response({"lobby_id": table.pk}, 201)

    @route("get_lobby", "Look at a lobby", {200: shapes.UnoLobbySerializer}, refuses=_FINDING)
    def retrieve(self, request: Request, lobby_id: int) -> Response:
        return self.show(self.table(lobby_id), 200)

    @route("join_lobby", "Join a lobby", _ACCEPTED, refuses=_JOINING)
    def join(self, request: Request, lobby_id: int) -> Response:
        services.join_table(table=(table := self.table(lobby_id)), user=self.user)
        return self.show(table)

    @route(
        "set_ready",
        "Say whether you are ready",
        _ACCEPTED,
        shapes.UnoReadySerializer,
        {"ready": False},
        refuses=_READYING,
    )
    def ready(self, request: Request, lobby_id: int) -> Response:
        table, ready = self.table(lobby_id), validated(shapes.UnoReadySerializer, request)["ready"]
        if not set_ready(table=table, user=self.user, ready=ready):
            # Members start ready, so the feed has no change to tell of, yet the contract's clients wait for the event.
            player = {"id": self.user.pk, "display_name": self.user.display_name}
            for user_id in table.seats.filter(level="").values_list("user", flat=True):
                notify(user_id, "lobby:player:ready", {"lobby_id": table.pk, "player": player, "ready": ready})
        return self.show(table)

    @route("leave_lobby", "Leave a lobby, or abandon its game", _ACCEPTED, refuses=_LEAVING)
    def leave(self, request: Request, lobby_id: int) -> Response:
        services.leave_table(table=(table := self.table(lobby_id, any_rules=True)), user=self.user)
        return self.show(table)


class StartViewSet(UnoViewSet):
    """`POST /api/games`, which the site's URL wiring shares out."""

    in_lobby = True
    statuses = {"MIN_PLAYERS_REQUIRED": HTTPStatus.FORBIDDEN, "GAME_ALREADY_STARTED": HTTPStatus.CONFLICT}

    def create(self, request: Request) -> Response:
        body = validated(shapes.UnoStartSerializer, request)
        game = services.start_game(table=self.table(body["lobby_id"]), by=self.user, seed=body["seed"])
        return Response({"game_id": game.pk}, 201)
