"""Staff may be playing too, so no page here shows a deck's key, or anything of a round that is not over."""

from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.admin.base import ReadOnlyAdmin, ReadOnlyInline, link_to, showing_refusals
from accounts.admin.lists import game_filter
from tournaments import organising
from tournaments.models import Day, Phase, Player, Tournament

_COLUMNS = ("code", "name", "game", "phase", "round", "rounds", "organiser", "created_at")


class PlayerInline(ReadOnlyInline):
    model = Player
    fields = ["user", "state", "joined_at"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Player]:
        return super().get_queryset(request).select_related("user")


@admin.register(Tournament)
class TournamentAdmin(ReadOnlyAdmin):
    list_display = _COLUMNS
    list_select_related = ["organiser"]
    list_filter = ["phase", game_filter("game"), "created_at"]
    search_fields = ["=code", "name", "organiser__username"]
    fields = [*_COLUMNS, "duplicate", "fixed_pairs", "options", "paused_at", "ended_early", "links"]
    inlines = [PlayerInline]
    actions = ["stop"]

    @admin.display(description=_("see also"))
    def links(self, tournament: Tournament) -> str:
        tables = link_to("lobby_table_changelist", _("Tables"), sitting__round__tournament=tournament.pk)
        return format_html('<a href="{}">{}</a> · {}', tournament.get_absolute_url(), _("Standings"), tables)

    @admin.action(description=_("End the tournament"), permissions=["moderate"])
    def stop(self, request: HttpRequest, chosen: QuerySet[Tournament]) -> None:
        for tournament in chosen.exclude(phase=Phase.FINISHED):
            with showing_refusals(request):
                organising.end(tournament=tournament, by=None)
                self.log_change(request, tournament, "Ended")
                messages.success(request, gettext("Tournament %(code)s is over.") % {"code": tournament.code})

    def applies_to(self, action: str, row: Tournament) -> bool:
        return row.phase != Phase.FINISHED


@admin.register(Day)
class DayAdmin(ReadOnlyAdmin):
    list_display = fields = ("date", "game", "closed", "links")
    list_filter = [game_filter("game"), "date"]
    search_fields = ["attempts__user__username"]

    @admin.display(description=_("see also"))
    def links(self, day: Day) -> str:
        return link_to("lobby_table_changelist", _("Tables"), attempt__day=day.pk)
