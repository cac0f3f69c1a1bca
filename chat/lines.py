"""A conversation as players see it."""

from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from django.db.models import QuerySet

from accounts.blocks import blocked_by
from chat.models import Message
from core.prepared import prepared

HISTORY = 100


@dataclass(frozen=True, slots=True)
class ChatLine:
    id: int
    author_id: int
    author_uuid: UUID
    author_name: str
    #: Empty once deleted or hidden.
    text: str
    sent_at: datetime
    edited: bool
    deleted: bool
    hidden: bool

    @classmethod
    def of(cls, message: Message) -> "ChatLine":
        return cls(
            id=message.pk,
            author_id=message.author_id,
            author_uuid=message.author.uuid,
            author_name=message.author.display_name,
            text="" if message.deleted_at or message.hidden_at else message.text,
            sent_at=message.sent_at,
            edited=message.edited_at is not None,
            deleted=message.deleted_at is not None,
            hidden=message.hidden_at is not None,
        )

    @property
    def is_removed(self) -> bool:
        return self.deleted or self.hidden


@prepared
def _latest(table_id: int) -> QuerySet[Message]:
    return Message.objects.filter(table=table_id).select_related("author").order_by("-pk")[:HISTORY]


def recent_lines(table_id: int) -> tuple[ChatLine, ...]:
    return tuple(ChatLine.of(message) for message in reversed(_latest(table_id)))


def seen_by(lines: tuple[ChatLine, ...], user_id: int | None) -> tuple[ChatLine, ...]:
    """Without those whom the reader has blocked. It makes a query."""
    blocked = blocked_by(user_id) if lines and user_id else ()
    return tuple(line for line in lines if line.author_id not in blocked)
