"""Everything that changes a conversation, from any door."""

from django.utils import timezone

from accounts.blocks import blocked_by
from accounts.models import User
from accounts.sanctions import check_may_chat
from chat.lines import conversation_at
from chat.models import MAX_LENGTH, Message
from core.limits import CHAT
from core.refusals import Conflict, Forbidden, NotFound, Refusal
from core.refusals import gettext_noop as _
from lobby.evenings import LONGEST_EVENING
from lobby.feed import table_changed
from lobby.models import Access, Table
from lobby.services import locked


def not_seated() -> Forbidden:
    return Forbidden("FORBIDDEN", _("This chat is for the players at the table."))


def check_seated(table: Table, user: User) -> None:
    if not table.seats.filter(user=user).exists():
        raise not_seated()


def may_write(table: Table, user_id: int | None) -> bool:
    """The players may, and at a private table whoever has its link and is not kept out by the host."""
    if table.seats.filter(user=user_id).exists():
        return True
    is_open = table.access == Access.PRIVATE and not table.sealed
    return is_open and user_id not in (*table.removed, *blocked_by(table.host_id))


def send_message(*, table: Table, author: User, text: str) -> Message:
    if not may_write(table, author.pk):
        raise not_seated()
    text = _allowed(author, text)
    with locked(table):
        _conversation_changed(table)
        return table.messages.create(author=author, text=text)


def edit_message(*, table: Table, author: User, message_id: int, text: str) -> Message:
    if not may_write(table, author.pk):
        raise not_seated()
    with locked(said_at := own_message(table, author, message_id).table):
        message = own_message(table, author, message_id)
        if message.deleted_at or message.hidden_at:
            raise Conflict("MESSAGE_DELETED", _("That message has been removed."))
        text = _allowed(author, text)
        message.edits.create(text=message.text)
        message.text, message.edited_at = text, timezone.now()
        message.save(update_fields=["text", "edited_at"])
        _conversation_changed(said_at)
    return message


def delete_message(*, table: Table, author: User, message_id: int) -> Message:
    with locked(said_at := own_message(table, author, message_id).table):
        message = own_message(table, author, message_id)
        if message.deleted_at is None:
            message.deleted_at = timezone.now()
            message.save(update_fields=["deleted_at"])
            _conversation_changed(said_at)
    return message


def set_hidden(*, message: Message, hidden: bool) -> None:
    """For staff."""
    with locked(message.table):
        message.hidden_at = timezone.now() if hidden else None
        message.save(update_fields=["hidden_at"])
        _conversation_changed(message.table)


def _conversation_changed(table: Table) -> None:
    """With the table locked. The evening's later tables show its messages too, and are locked after it."""
    table_changed(table.pk)
    later = table.rematch_id
    for _game in range(LONGEST_EVENING):
        if later is None:
            return
        table_changed(later)
        later = Table.objects.values_list("rematch", flat=True).get(pk=later)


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
    message = conversation_at(table).filter(pk=message_id).first()
    if message is None:
        raise NotFound("MESSAGE_NOT_FOUND", _("There is no such message."))
    if message.author_id != author.pk:
        raise Forbidden("FORBIDDEN", _("You can change only your own messages."))
    return message
