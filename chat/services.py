"""Everything that changes a conversation, from any door."""

from django.utils import timezone

from accounts.models import User
from accounts.sanctions import check_may_chat
from chat.models import MAX_LENGTH, Message
from core.limits import CHAT
from core.refusals import Conflict, Forbidden, NotFound, Refusal
from core.refusals import gettext_noop as _
from lobby.feed import table_changed
from lobby.models import Table
from lobby.services import locked


def not_seated() -> Forbidden:
    return Forbidden("FORBIDDEN", _("This chat is for the players at the table."))


def check_seated(table: Table, user: User) -> None:
    if not table.seats.filter(user=user).exists():
        raise not_seated()


def send_message(*, table: Table, author: User, text: str) -> Message:
    check_seated(table, author)
    text = _allowed(author, text)
    with locked(table):
        table_changed(table.pk)
        return table.messages.create(author=author, text=text)


def edit_message(*, table: Table, author: User, message_id: int, text: str) -> Message:
    check_seated(table, author)
    with locked(table):
        message = own_message(table, author, message_id)
        if message.deleted_at or message.hidden_at:
            raise Conflict("MESSAGE_DELETED", _("That message has been removed."))
        text = _allowed(author, text)
        message.edits.create(text=message.text)
        message.text, message.edited_at = text, timezone.now()
        message.save(update_fields=["text", "edited_at"])
        table_changed(table.pk)
    return message


def delete_message(*, table: Table, author: User, message_id: int) -> Message:
    with locked(table):
        message = own_message(table, author, message_id)
        if message.deleted_at is None:
            message.deleted_at = timezone.now()
            message.save(update_fields=["deleted_at"])
            table_changed(table.pk)
    return message


def set_hidden(*, message: Message, hidden: bool) -> None:
    """For staff."""
    with locked(message.table):
        message.hidden_at = timezone.now() if hidden else None
        message.save(update_fields=["hidden_at"])
        table_changed(message.table_id)


def _allowed(author: User, text: str) -> str:
    check_may_chat(author)
    text = text.strip()
    if not 1 <= len(text) <= MAX_LENGTH:
        raise Refusal("INVALID_REQUEST", _("A message has 1 to %(limit)s characters."), limit=MAX_LENGTH)
    if any(letter == "\0" or "\ud800" <= letter <= "\udfff" for letter in text):
        raise Refusal("INVALID_REQUEST", _("That message holds a character that is not text."))
    CHAT.spend(author.pk)
    return text


def own_message(table: Table, author: User, message_id: int) -> Message:
    message = table.messages.filter(pk=message_id).first()
    if message is None:
        raise NotFound("MESSAGE_NOT_FOUND", _("There is no such message."))
    if message.author_id != author.pk:
        raise Forbidden("FORBIDDEN", _("You can change only your own messages."))
    return message
