"""The audit trail, and leaving out the libraries' pages that would mislead here."""

from allauth.account.models import EmailAddress
from allauth.socialaccount.models import SocialApp, SocialToken
from django.contrib import admin
from django.contrib.admin.models import LogEntry
from django.utils.translation import gettext_lazy as _
from rest_framework_simplejwt.token_blacklist.models import BlacklistedToken, OutstandingToken

from accounts.admin.base import ReadOnlyAdmin

# The provider is set in the environment, and deleting a spent token's row would make the token good again.
admin.site.unregister([EmailAddress, SocialApp, SocialToken, BlacklistedToken, OutstandingToken])


@admin.register(LogEntry)
class AuditTrailAdmin(ReadOnlyAdmin):
    list_display = ["action_time", "user", "content_type", "object_repr", "what"]
    fields = ["action_time", "user", "content_type", "object_repr", "what"]
    list_select_related = ["user", "content_type"]
    list_filter = ["action_time", "action_flag", "content_type"]
    search_fields = ["user__username", "object_repr", "change_message"]

    @admin.display(description=_("what was done"))
    def what(self, entry: LogEntry) -> str:
        return entry.get_change_message() or entry.get_action_flag_display()
