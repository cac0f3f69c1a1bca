from collections.abc import Mapping
from typing import Any

from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.views.signed_in import SignedInViewSet
from core.callers import address_of
from core.error_responses import refusals
from core.openapi import Description, describe
from core.serializers import paginate, validated
from games import absences, claims, quick, services
from games.api import serializers as shapes
from games.api.bodies import table_body
from games.api.example import TABLE
from games.registry import game_type
from games.runtime.snapshots import load_snapshot, snapshot_of
from lobby.chairs import shuffle_chairs, swap_chairs
from lobby.finding import table_by_code
from lobby.hosts import take_over
from lobby.models import Access, Table
from lobby.services import add_bot, create_table

_CODE = OpenApiParameter("code", str, OpenApiParameter.PATH, description="The table's six-character code.")
_TABLE = OpenApiExample("A game of Quarto", TABLE, response_only=True)
_SIGNED_IN = {401: "TOKEN_INVALID TOKEN_EXPIRED"}
_AS_HOST = {400: "INVALID_REQUEST GAME_ALREADY_STARTED", 403: "NOT_GAME_CREATOR", 409: "WRONG_GAME_PHASE"}
_IN_PLAY = {400: "INVALID_REQUEST GAME_NOT_STARTED", 403: "FORBIDDEN", 409: "WRONG_GAME_PHASE"}


def _at_a_table(
    summary: str, codes: Mapping[int, str], request: Any = None, example: dict[str, Any] | None = None
) -> Description:
    return describe(
        summary,
        parameters=[_CODE],
        takes=request,
        example=example,
        gives={200: shapes.TableSerializer},
        examples=[_TABLE],
        refuses={**_SIGNED_IN, 404: "GAME_NOT_FOUND", **codes},
    )


@extend_schema(tags=["Tables"])
class TableViewSet(SignedInViewSet):
    lookup_field = "code"
    lookup_value_regex = "[^/]+"

    def table(self, code: str) -> Table:
        return table_by_code(code, address=address_of(self.request), user_id=self.user.pk)

    def show(self, table: Table, status: int = 200) -> Response:
        return Response(table_body(load_snapshot(table.pk), self.user.pk), status)

    @extend_schema(
        summary="List the open tables",
        operation_id="tables_list",
        parameters=[shapes.TableQuery],
        responses={200: shapes.TablePageSerializer, **refusals(codes=_SIGNED_IN)},
    )
    def open_tables(self, request: Request) -> Response:
        query = validated(shapes.TableQuery, request)
        tables = Table.objects.open_to_all().with_host_present().with_seats()
        page, pagination = paginate(tables.filter(game=query["game"]) if "game" in query else tables, query)
        bodies = [table_body(snapshot_of(table), self.user.pk) for table in page]
        return Response({"tables": bodies, "pagination": pagination})

    @extend_schema(
        summary="Open a table",
        request=shapes.NewTableSerializer,
        responses={
            201: shapes.TableSerializer,
            **refusals(codes={**_SIGNED_IN, 400: "INVALID_REQUEST INVALID_MAX_PLAYERS"}),
        },
        examples=[
            OpenApiExample("Example", {"game": "sobesobe", "seats": 4, "options": {"private": True}}, request_only=True)
        ],
    )
    def create(self, request: Request) -> Response:
        body = validated(shapes.NewTableSerializer, request)
        options = body.get("options") or {}
        table = create_table(
            host=self.user,
            game=body["game"],
            capacity=body.get("seats", game_type(body["game"]).usual_seats),
            name=body["name"],
            options=options,
            access=Access.PRIVATE if options.get("private") else Access.PUBLIC,
            turn_seconds=options.get("turnSeconds", 0),
            unrated=options.get("unrated", False),
            late_seats=options.get("lateSeats", False),
            bot_accounts=options.get("botAccounts", False),
        )
        return self.show(table, 201)

    @describe(
        "Play with people",
        takes=shapes.QuickMatchSerializer,
        example={"game": "euchre"},
        gives={200: shapes.TableSerializer},
        examples=[_TABLE],
        refuses={**_SIGNED_IN, 400: "INVALID_REQUEST", 429: "LEFT_TOO_OFTEN LIMIT_REACHED"},
    )
    @action(detail=False, methods=["post"])
    def quick(self, request: Request) -> Response:
        """A seat among others who want this game. The table starts when it is full, or at `startsAt` with bots.

        A bot's account is seated with others of its kind, for the ladder.
        """
        return self.show(quick.seek(user=self.user, game=validated(shapes.QuickMatchSerializer, request)["game"]))

    @_at_a_table(
        "Claim a rated game that every opponent has walked away from",
        {400: "GAME_NOT_STARTED", 403: "FORBIDDEN", 409: "TOO_SOON WRONG_GAME_PHASE OUT_OF_DATE"},
    )
    @action(detail=True, methods=["post"])
    def claim(self, request: Request, code: str) -> Response:
        claims.claim_win(table=(table := self.table(code)), user=self.user)
        return self.show(table)

    @_at_a_table("Look at a table", {})
    def retrieve(self, request: Request, code: str) -> Response:
        return self.show(self.table(code))

    @_at_a_table(
        "Take the next seat",
        {400: "GAME_FULL GAME_ALREADY_STARTED", 403: "FORBIDDEN", 409: "ALREADY_IN_GAME WRONG_GAME_PHASE"},
    )
    @action(detail=True, methods=["post"])
    def join(self, request: Request, code: str) -> Response:
        services.join_table(table=(table := self.table(code)), user=self.user)
        return self.show(table)

    @_at_a_table("Give up your seat, or abandon the game", {404: "GAME_NOT_FOUND USER_NOT_FOUND"})
    @action(detail=True, methods=["post"])
    def leave(self, request: Request, code: str) -> Response:
        services.leave_table(table=(table := self.table(code)), user=self.user)
        return self.show(table)

    @_at_a_table(
        "Start the game, as host",
        {
            400: "MIN_PLAYERS_REQUIRED GAME_ALREADY_STARTED",
            403: "NOT_GAME_CREATOR PLAYERS_NOT_READY",
            409: "WRONG_GAME_PHASE",
        },
    )
    @action(detail=True, methods=["post"])
    def start(self, request: Request, code: str) -> Response:
        services.start_game(table=(table := self.table(code)), by=self.user)
        return self.show(table)

    @_at_a_table(
        "Seat a bot, as host",
        {400: "INVALID_REQUEST GAME_FULL GAME_ALREADY_STARTED", 403: "NOT_GAME_CREATOR", 409: "WRONG_GAME_PHASE"},
        shapes.NewBotSerializer,
        {"level": "normal"},
    )
    @action(detail=True, methods=["post"])
    def bots(self, request: Request, code: str) -> Response:
        table = self.table(code)
        add_bot(table=table, by=self.user, level=validated(shapes.NewBotSerializer, request)["level"])
        return self.show(table)

    @_at_a_table(
        "Make a move",
        {
            400: "INVALID_REQUEST INVALID_ACTION GAME_NOT_STARTED",
            403: "FORBIDDEN NOT_YOUR_TURN",
            409: "WRONG_GAME_PHASE",
        },
        shapes.MoveSerializer,
        {"action": "select 5", "moveId": "my-move-12"},
    )
    @action(detail=True, methods=["post"])
    def moves(self, request: Request, code: str) -> Response:
        """A move against the rules gets that game's own code, such as `MUST_FOLLOW_SUIT`."""
        table, body = self.table(code), validated(shapes.MoveSerializer, request)
        after = services.play(table=table, user=self.user, action=body["action"], move_id=body.get("moveId") or "")
        return Response(table_body(after, self.user.pk))

    @_at_a_table(
        "Pick a chair, or take a bot's seat after the start",
        {
            400: "INVALID_REQUEST GAME_ALREADY_STARTED",
            403: "FORBIDDEN",
            409: "SEAT_TAKEN ALREADY_IN_GAME WRONG_GAME_PHASE",
        },
        shapes.ChairSerializer,
        {"seat": 2},
    )
    @action(detail=True, methods=["post"])
    def sit(self, request: Request, code: str) -> Response:
        """After the start it needs the option `lateSeats`."""
        table = self.table(code)
        services.sit(table=table, user=self.user, position=validated(shapes.ChairSerializer, request)["seat"])
        return self.show(table)

    @_at_a_table("Swap two chairs, as host", _AS_HOST, shapes.SwapSerializer, {"seats": [1, 2]})
    @action(detail=True, methods=["post"])
    def swap(self, request: Request, code: str) -> Response:
        table, (first, second) = self.table(code), validated(shapes.SwapSerializer, request)["seats"]
        swap_chairs(table=table, by=self.user, first=first, second=second)
        return self.show(table)

    @_at_a_table("Shuffle the chairs, as host", _AS_HOST)
    @action(detail=True, methods=["post"])
    def shuffle(self, request: Request, code: str) -> Response:
        shuffle_chairs(table=(table := self.table(code)), by=self.user)
        return self.show(table)

    @_at_a_table(
        "Fill the free chairs with bots and start, as host",
        {**_AS_HOST, 403: "NOT_GAME_CREATOR PLAYERS_NOT_READY"},
        shapes.NewBotSerializer,
        {"level": "normal"},
    )
    @action(detail=True, methods=["post"])
    def fill(self, request: Request, code: str) -> Response:
        table = self.table(code)
        services.start_with_bots(table=table, by=self.user, level=validated(shapes.NewBotSerializer, request)["level"])
        return self.show(table)

    @_at_a_table(
        "Take over from a host who has gone",
        {
            400: "GAME_ALREADY_STARTED",
            403: "FORBIDDEN",
            404: "GAME_NOT_FOUND USER_NOT_FOUND",
            409: "TOO_SOON WRONG_GAME_PHASE",
        },
    )
    @action(detail=True, methods=["post"])
    def host(self, request: Request, code: str) -> Response:
        take_over(table=(table := self.table(code)), user=self.user)
        return self.show(table)

    @_at_a_table(
        "Have a bot play a seat until its owner is back",
        {**_IN_PLAY, 409: "TOO_SOON OUT_OF_DATE WRONG_GAME_PHASE"},
        shapes.ChairSerializer,
        {"seat": 1},
    )
    @action(detail=True, methods=["post"])
    def absent(self, request: Request, code: str) -> Response:
        """Your own seat at any time, and another's from its `absentFrom`. In Quarto that seat loses."""
        table = self.table(code)
        absences.call_absent(table=table, user=self.user, seat=validated(shapes.ChairSerializer, request)["seat"])
        return self.show(table)

    @_at_a_table("Play your seat again", _IN_PLAY)
    @action(detail=True, methods=["post"])
    def back(self, request: Request, code: str) -> Response:
        """Also after leaving an unrated game."""
        absences.come_back(table=(table := self.table(code)), user=self.user)
        return self.show(table)

    @_at_a_table("Take back your last move", {**_IN_PLAY, 409: "NOTHING_TO_UNDO WRONG_GAME_PHASE"})
    @action(detail=True, methods=["post"])
    def undo(self, request: Request, code: str) -> Response:
        """Only where all the others are house bots."""
        return Response(table_body(services.undo(table=self.table(code), user=self.user), self.user.pk))

    @_at_a_table(
        "Ask for a rematch",
        {
            400: "INVALID_REQUEST GAME_FULL",
            403: "FORBIDDEN",
            404: "GAME_NOT_FOUND USER_NOT_FOUND",
            409: "WRONG_GAME_PHASE",
        },
        shapes.RematchSerializer,
        {"rotate": True},
    )
    @action(detail=True, methods=["post"])
    def rematch(self, request: Request, code: str) -> Response:
        """The answer is the next table, which starts when every person has asked for it."""
        table, body = self.table(code), validated(shapes.RematchSerializer, request)
        return self.show(services.rematch(table=table, user=self.user, rotate=body["rotate"]))
