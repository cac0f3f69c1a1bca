"""Chat in the table API."""

from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.views.signed_in import SignedInViewSet
from chat import services
from chat.lines import HISTORY, ChatLine, lines_at, seen_by
from chat.models import MAX_LENGTH, Message
from core.callers import address_of
from core.openapi import Description, describe
from core.serializers import Shape, Text, validated
from lobby.finding import table_by_code
from lobby.models import Table


class ChatTextSerializer(Shape):
    text = Text(max_length=MAX_LENGTH)


class ChatMessageSerializer(Shape):
    id = serializers.IntegerField()
    userId = serializers.UUIDField(source="author_uuid")
    name = serializers.CharField(source="author_name")
    text = serializers.CharField(allow_blank=True, help_text="Empty once deleted.")
    sentAt = serializers.DateTimeField(source="sent_at")
    edited = serializers.BooleanField()
    deleted = serializers.BooleanField(source="is_removed", help_text="By its author, or by a moderator.")


class ChatSerializer(Shape):
    messages = ChatMessageSerializer(many=True, help_text=f"The last {HISTORY}, the oldest first.")


def _route(name: str, summary: str, answers: dict[int, Any], example: str = "") -> Description:
    return describe(
        summary,
        tags=["Tables"],
        operation_id=f"tables_chat_{name}",
        takes=ChatTextSerializer if example else None,
        example=example and {"text": example},
        gives=answers,
        refuses=dict.fromkeys((401, 403, 404, 409), ""),
    )


class ChatViewSet(SignedInViewSet):
    def table(self, code: str) -> Table:
        return table_by_code(code, address=address_of(self.request), user_id=self.user.pk)

    def show(self, message: Message, status: int = 200) -> Response:
        return Response(ChatMessageSerializer(ChatLine.of(message)).data, status)

    @_route("read", "Read the chat", {200: ChatSerializer})
    def read(self, request: Request, code: str) -> Response:
        return Response(ChatSerializer({"messages": seen_by(lines_at(self.table(code)), self.user.pk)}).data)

    @_route("send", "Send a chat message", {201: ChatMessageSerializer}, "Good luck!")
    def create(self, request: Request, code: str) -> Response:
        table, body = self.table(code), validated(ChatTextSerializer, request)
        return self.show(services.send_message(table=table, author=self.user, **body), 201)

    @_route("edit", "Edit your message", {200: ChatMessageSerializer}, "Good luck, all!")
    def edit(self, request: Request, code: str, message_id: int) -> Response:
        table, body = self.table(code), validated(ChatTextSerializer, request)
        return self.show(services.edit_message(table=table, author=self.user, message_id=message_id, **body))

    @_route("delete", "Delete your message", {200: ChatMessageSerializer})
    def destroy(self, request: Request, code: str, message_id: int) -> Response:
        return self.show(services.delete_message(table=self.table(code), author=self.user, message_id=message_id))
