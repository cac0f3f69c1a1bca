from typing import Any

from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext, gettext_lazy

from accounts.admin.base import ModelAdmin, is_offered_lookup
from games.giretra.contract.seating import site_patience
from games.giretra.contract.trial import try_out
from games.giretra.models import RemoteBot


@admin.register(RemoteBot)
class RemoteBotAdmin(ModelAdmin):
    list_display = ["name", "url", "level", "enabled"]
    list_filter = ["enabled"]
    search_fields = ["name", "url"]
    actions = ["test_bot"]

    def get_exclude(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return [] if self.has_change_permission(request) else ["key"]

    def lookup_allowed(self, lookup: str, value: str, request: HttpRequest | None = None) -> bool:
        # Else `?key__startswith=` would spell a key out for staff who may only look.
        return is_offered_lookup(self, lookup)

    @admin.action(description=gettext_lazy("Test this bot"), permissions=["change"])
    def test_bot(self, request: HttpRequest, bots: QuerySet[RemoteBot]) -> None:
        for bot in bots:
            conduct = try_out(bot.url, bot.key, site_patience())
            if conduct.errors:
                text = gettext("%(bot)s failed: %(error)s") % {"bot": bot, "error": conduct.quotes[0]}
            else:
                text = gettext("%(bot)s played a deal with no error, in %(ms).0f ms a decision.")
                text %= {"bot": bot, "ms": conduct.mean_ms}
            self.message_user(request, text, messages.ERROR if conduct.errors else messages.SUCCESS)
