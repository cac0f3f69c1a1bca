"""What the chat holds of a user: messages."""

from typing import Any

from django.utils import timezone

from accounts.keepers import Keeper, register
from accounts.models import User
from chat.models import Edit
from lobby.feed import table_changed
from lobby.models import Table


@register
class MessageKeeper(Keeper):
    def export(self, user: User) -> dict[str, Any]:
        messages = user.chat_messages.select_related("table").prefetch_related("edits").order_by("pk")
        return {
            "messages": [
                {
                    "table": message.table.code,
                    "text": message.text,
                    "earlier_texts": [edit.text for edit in message.edits.all()],
                    "sent_at": message.sent_at,
                    "deleted_at": message.deleted_at,
                    "hidden_at": message.hidden_at,
                }
                for message in messages
            ]
        }

    def hand_over(self, guest: User, member: User) -> None:
        guest.chat_messages.update(author=member)

    def erase(self, user: User) -> None:
        for table in Table.objects.filter(pk__in=user.chat_messages.values("table")).order_by("-pk"):
            table_changed(table.pk)
        Edit.objects.filter(message__author=user).delete()
        user.chat_messages.update(text="", deleted_at=timezone.now())
