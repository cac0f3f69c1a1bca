"""A conversation as players see it."""

from dataclasses import dataclass, replace
from datetime import datetime
from uuid import UUID

from django.db.models import QuerySet

from accounts.blocks import blocked_by
from chat.models import Message
from core.prepared import prepared
from lobby.models import Table
from lobby.names import told_apart
from lobby.queries import seats_at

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
    #: The author's name as the table shows it, if that differs.
    author_label: str = ""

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


def conversation_at(table: Table) -> QuerySet[Message]:
    """It goes on from one of an evening's tables to the next."""
    return Message.objects.filter(table__in=[*table.earlier, table.pk])


def lines_at(table: Table) -> tuple[ChatLine, ...]:
    """The end of the conversation, with those who share a name told apart as their seats are."""
    if table.earlier:
        latest = conversation_at(table).select_related("author").order_by("-pk")[:HISTORY]
        lines = tuple(ChatLine.of(message) for message in reversed(latest))
    else:
        lines = recent_lines(table.pk)
    if not lines:
        return ()
    seats = sorted(seats_at(table.pk), key=lambda seat: (seat.joined_at, seat.pk))
    players = [(seat.user_id, seat.user.display_name) for seat in seats]
    labels = told_apart([*players, *((line.author_id, line.author_name) for line in lines)])
    return tuple(
        line if (label := labels[line.author_id]) == line.author_name else replace(line, author_label=label)
        for line in lines
    )


def seen_by(lines: tuple[ChatLine, ...], user_id: int | None) -> tuple[ChatLine, ...]:
    """Without those whom the reader has blocked. It makes a query."""
    blocked = blocked_by(user_id) if lines and user_id else ()
    return tuple(line for line in lines if line.author_id not in blocked)
