from django.contrib import admin

from accounts.admin.base import ReadOnlyAdmin
from social.models import Friendship


@admin.register(Friendship)
class FriendshipAdmin(ReadOnlyAdmin):
    list_display = ["asked_at", "asker", "asked", "accepted"]
    list_select_related = ["asker", "asked"]
    list_filter = ["accepted", "asked_at"]
    search_fields = ["asker__username", "asked__username"]
