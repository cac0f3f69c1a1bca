import logging
from http import HTTPStatus

from django.contrib.admin.models import CHANGE, LogEntry
from rest_framework.request import Request
from rest_framework.response import Response

from core.refusals import NotFound, Refusal
from core.serializers import validated
from games import services
from games.engine.match import Reason
from games.models import Move
from games.runtime import log
from games.runtime.snapshots import Snapshot, load_snapshot
from games.uno.actions import Action, Draw, Pass, Play
from games.uno.contract import bodies
from games.uno.contract import serializers as shapes
from games.uno.contract.door import UnoViewSet, route
from games.uno.deck import BY_ID
from lobby.models import Table
from lobby.services import check_host, own_seat

logger = logging.getLogger(__name__)

_ACCEPTED = {202: shapes.UnoGameSerializer}
_MOVING = {403: "NOT_YOUR_TURN FORBIDDEN", 404: "GAME_NOT_FOUND GAME_NOT_STARTED", 409: "WRONG_GAME_PHASE"}
_DRAWING = {**_MOVING, 409: "ALREADY_DRAWN WRONG_GAME_PHASE"}
_PLAYING = {
    **_MOVING,
    400: "CARD_DOES_NOT_MATCH HOLDS_ACTIVE_COLOR ONLY_DRAWN_CARD COLOR_REQUIRED",
    404: "CARD_NOT_FOUND CARD_NOT_IN_HAND GAME_NOT_FOUND GAME_NOT_STARTED",
}
_PASSING = {**_MOVING, 400: "MUST_PLAY_OR_DRAW"}
_ENDING = {**_MOVING, 403: "NOT_GAME_CREATOR"}


class GameViewSet(UnoViewSet):
    statuses = dict.fromkeys(["CARD_NOT_IN_HAND", "GAME_NOT_STARTED"], HTTPStatus.NOT_FOUND)

    def show(self, snapshot: Snapshot, status: int = 202) -> Response:
        if snapshot.match is None:
            raise log.not_started()
        return Response(bodies.game(snapshot.table, snapshot.match, snapshot.player_seat(self.user.pk)), status)

    def move(self, table: Table, action: Action) -> Response:
        return self.show(services.play(table=table, user=self.user, action=action))

    def retrieve(self, request: Request, game_id: int) -> Response:
        """`GET /api/games/{id}`, which the site's URL wiring shares out."""
        return self.show(load_snapshot(self.table(game_id).pk), 200)

    @route("draw", "Draw a card", _ACCEPTED, refuses=_DRAWING)
    def draw(self, request: Request, game_id: int) -> Response:
        return self.move(self.table(game_id), Draw())

    @route(
        "play",
        "Play a card",
        _ACCEPTED,
        shapes.UnoPlaySerializer,
        {"card_id": 104, "chosen_color": "red"},
        refuses=_PLAYING,
    )
    def play(self, request: Request, game_id: int) -> Response:
        table, body = self.table(game_id), validated(shapes.UnoPlaySerializer, request)
        card = BY_ID.get(body["card_id"])
        if card is None:
            raise NotFound("CARD_NOT_FOUND", "There is no such card: ids run from 1 to 108.")
        return self.move(table, Play(card, body["chosen_color"] if card.is_wild else None))

    @route("end_turn", "Keep the card that you drew, and end your turn", _ACCEPTED, refuses=_PASSING)
    def end_turn(self, request: Request, game_id: int) -> Response:
        table = self.table(game_id)
        try:
            return self.move(table, Pass())
        except Refusal as refusal:
            snapshot = load_snapshot(table.pk)
            if refusal.code in {"NOT_YOUR_TURN", "MUST_PLAY_OR_DRAW"} and _has_just_drawn(snapshot, self.user.pk):
                return self.show(snapshot)
            raise

    @route(
        "end_game",
        "End a game early, as host or moderator",
        {202: None},
        shapes.UnoEndSerializer,
        {"reason": "Late"},
        refuses=_ENDING,
    )
    def end(self, request: Request, game_id: int) -> Response:
        table, body = self.table(game_id), validated(shapes.UnoEndSerializer, request)
        moderates = self.user.is_staff and self.user.has_perm("games.change_game")
        if moderates and not table.seats.filter(user=self.user).exists():
            services.end_game(table_id=table.pk, reason=Reason.STAFF)
            LogEntry.objects.log_actions(
                self.user.pk, Table.objects.filter(pk=table.pk), CHANGE, f"Closed: {body['reason']}"
            )
        else:
            if not moderates:
                check_host(table, self.user)
            services.end_game(table_id=table.pk, reason=Reason.HOST, loser=own_seat(table, self.user).position)
        logger.info("User %s ended game %s: %r", self.user.pk, table.pk, body["reason"])
        return Response(status=202)


def _has_just_drawn(snapshot: Snapshot, user_id: int) -> bool:
    """Whether only bots have moved since this player's draw. They may be quicker than the player's next request."""
    people = [seat.position for seat in snapshot.table.seats if not seat.level]
    moves = Move.objects.filter(game=snapshot.table.id, seat__in=people).order_by("-seq")
    return moves.values_list("seat", "action").first() == (snapshot.seat_of(user_id), str(Draw()))
