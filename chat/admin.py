from django.contrib import admin, messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.admin.base import ReadOnlyAdmin, ReadOnlyInline
from accounts.admin.lists import game_filter
from chat.models import Edit, Message
from chat.services import set_hidden


class EditInline(ReadOnlyInline):
    model = Edit
    fields = ["text", "replaced_at"]
    ordering = ["pk"]


@admin.register(Message)
class MessageAdmin(ReadOnlyAdmin):
    list_display = ["sent_at", "table", "author", "text", "edited_at", "deleted_at", "hidden_at"]
    list_select_related = ["table", "author"]
    list_filter = [game_filter("table__game"), "sent_at", "hidden_at", "edited_at"]
    search_fields = ["text", "edits__text", "author__username", "author__display_name", "=table__code"]
    linked_by = ("table", "author")
    inlines = [EditInline]
    actions = ["hide", "show"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Message]:
        """Staff may be playing the same cards as a sealed table."""
        return Message.objects.filter(table__sealed=False)

    @admin.action(description=_("Hide"), permissions=["moderate"])
    def hide(self, request: HttpRequest, chosen: QuerySet[Message]) -> None:
        self._set_hidden(request, chosen, hidden=True)

    @admin.action(description=_("Show again"), permissions=["moderate"])
    def show(self, request: HttpRequest, chosen: QuerySet[Message]) -> None:
        self._set_hidden(request, chosen, hidden=False)

    def applies_to(self, action: str, row: Message) -> bool:
        return (action == "hide") == (row.hidden_at is None)

    def _set_hidden(self, request: HttpRequest, chosen: QuerySet[Message], *, hidden: bool) -> None:
        changing = list(chosen.filter(hidden_at__isnull=hidden))
        for message in changing:
            with transaction.atomic():
                set_hidden(message=message, hidden=hidden)
                self.log_change(request, message, "Hidden" if hidden else "Shown again")
        messages.success(request, gettext("Messages changed: %(count)s.") % {"count": len(changing)})
