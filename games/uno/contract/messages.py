from rest_framework.request import Request
from rest_framework.response import Response

from chat import services
from chat.lines import ChatLine, recent_lines, seen_by
from core.serializers import validated
from games.uno.contract import bodies
from games.uno.contract import serializers as shapes
from games.uno.contract.door import UnoViewSet, route
from lobby.models import Table

_ACCEPTED = {202: shapes.UnoMessageSerializer}
_READING = {403: "FORBIDDEN", 404: "GAME_NOT_FOUND"}
_SENDING = {**_READING, 403: "FORBIDDEN MUTED", 429: "RATE_LIMITED"}
_DELETING = {**_READING, 404: "GAME_NOT_FOUND MESSAGE_NOT_FOUND"}
_EDITING = {**_DELETING, 403: "FORBIDDEN MUTED", 409: "MESSAGE_DELETED"}


class ChatViewSet(UnoViewSet):
    def own_table(self, game_id: int) -> Table:
        table = self.table(game_id)
        services.check_seated(table, self.user)
        return table

    @route("get_chat", "Read the chat", {200: shapes.UnoThreadSerializer}, refuses=_READING)
    def thread(self, request: Request, game_id: int) -> Response:
        table = self.own_table(game_id)
        return Response(bodies.thread(table.pk, seen_by(recent_lines(table.pk), self.user.pk)))

    @route(
        "send_message",
        "Send a chat message",
        _ACCEPTED,
        shapes.UnoTextSerializer,
        {"text": "Good luck!"},
        refuses=_SENDING,
    )
    def create(self, request: Request, game_id: int) -> Response:
        table, body = self.own_table(game_id), validated(shapes.UnoTextSerializer, request)
        return Response(bodies.message(ChatLine.of(services.send_message(table=table, author=self.user, **body))), 202)

    @route(
        "edit_message",
        "Edit your message",
        _ACCEPTED,
        shapes.UnoTextSerializer,
        {"text": "Good luck, all!"},
        refuses=_EDITING,
    )
    def edit(self, request: Request, game_id: int, message_id: int) -> Response:
        table, body = self.own_table(game_id), validated(shapes.UnoTextSerializer, request)
        message = services.edit_message(table=table, author=self.user, message_id=message_id, **body)
        return Response(bodies.message(ChatLine.of(message)), 202)

    @route("delete_message", "Delete your message", _ACCEPTED, refuses=_DELETING)
    def destroy(self, request: Request, game_id: int, message_id: int) -> Response:
        message = services.delete_message(table=self.own_table(game_id), author=self.user, message_id=message_id)
        return Response(bodies.message(ChatLine.of(message)), 202)
