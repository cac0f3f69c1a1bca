from django.contrib import admin

from accounts.admin.base import ReadOnlyAdmin
from accounts.admin.lists import game_filter
from accounts.models import Rating, Record


@admin.register(Record)
class RecordAdmin(ReadOnlyAdmin):
    list_display = ["finished_at", "user", "game", "table_code", "rank", "won", "score", "rating", "rating_change"]
    list_select_related = ["user"]
    list_filter = [game_filter("game"), "rated", "won", "left", "finished_at"]
    search_fields = ["user__username", "user__display_name", "=table_code"]
    linked_by = ("user",)


@admin.register(Rating)
class RatingAdmin(ReadOnlyAdmin):
    list_display = ["user", "game", "points", "provisional", "played", "wins", "played_at"]
    list_select_related = ["user"]
    list_filter = [game_filter("game")]
    search_fields = ["user__username", "user__display_name"]
    ordering = ["game", "-points"]
