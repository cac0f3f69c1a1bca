"""Tables, games and their logs. Staff may be playing too, so no page here shows a secret of a game in progress."""

from typing import Any

from django.contrib import admin, messages
from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.http import HttpRequest
from django.utils.html import format_html_join
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.admin.base import ReadOnlyAdmin, ReadOnlyInline, link_to, showing_refusals
from accounts.admin.lists import game_filter
from games.engine.match import MOVES, Reason
from games.models import BotSession, Game, Move
from games.services import shut_table
from lobby.models import OPEN, Seat, Table

_WITHHELD = _("Shown when the game is over")


def _shut(model_admin: ReadOnlyAdmin, request: HttpRequest, tables: QuerySet[Table]) -> None:
    for table in tables.filter(status__in=OPEN):
        with showing_refusals(request):
            shut_table(table=table, reason=Reason.STAFF)
            model_admin.log_change(request, table, "Closed")
            messages.success(request, gettext("Table %(code)s is closed.") % {"code": table.code})


def _links(table_id: int) -> str:
    links = [
        link_to("games_move_changelist", _("Moves"), game=table_id),
        link_to("chat_message_changelist", _("Messages"), table=table_id),
    ]
    return format_html_join(" · ", "{}", ([link] for link in links))


class SeatInline(ReadOnlyInline):
    model = Seat
    # Not `key`, which opens the seat.
    fields = ["position", "user", "level", "abandoned", "joined_at", "away_since", "level_before", "taken_at"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Seat]:
        return super().get_queryset(request).select_related("user")


@admin.register(Table)
class TableAdmin(ReadOnlyAdmin):
    """Here and not in the lobby, because closing a table may end its game."""

    list_display = ["code", "game", "name", "status", "access", "host", "players", "created_at"]
    list_filter = ["status", game_filter("game"), "access", "created_at"]
    search_fields = ["=code", "name", "seats__user__username", "seats__user__display_name"]
    fields = ["code", "game", "name", "status", "access", "host", "options", "turn_seconds", "created_at", "links"]
    inlines = [SeatInline]
    linked_by = ("sitting__round__tournament", "attempt__day")
    actions = ["close"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Table]:
        return Table.objects.with_seats()

    @admin.display(description=_("players"))
    def players(self, table: Table) -> str:
        return ", ".join(seat.user.display_name for seat in table.seats.all())

    @admin.display(description=_("see also"))
    def links(self, table: Table) -> str:
        return _links(table.pk)

    @admin.action(description=_("Close the table"), permissions=["moderate"])
    def close(self, request: HttpRequest, tables: QuerySet[Table]) -> None:
        _shut(self, request, tables)

    def applies_to(self, action: str, row: Table) -> bool:
        return row.status in OPEN


@admin.register(Game)
class GameAdmin(ReadOnlyAdmin):
    list_display = ["table", "status", "rated", "length", "started_at", "finished_at"]
    list_select_related = ["table"]
    list_filter = ["table__status", game_filter("table__game"), "rated", "started_at"]
    search_fields = ["=table__code", "table__seats__user__username", "table__seats__user__display_name"]
    fields = ["table", "status", "rated", "chosen_seed", "length", "started_at", "finished_at", "links"]
    actions = ["end"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Game]:
        moves = Move.objects.filter(game=OuterRef("pk")).values("game").annotate(count=Count("pk")).values("count")
        return Game.objects.annotate(move_count=Subquery(moves))

    @admin.display(description=_("status"), ordering="table__status")
    def status(self, game: Game) -> str:
        return game.table.get_status_display()

    @admin.display(description=_("moves"))
    def length(self, game: Any) -> str:
        return link_to("games_move_changelist", game.move_count, game=game.pk)

    @admin.display(description=_("seed"))
    def chosen_seed(self, game: Game) -> Any:
        return game.seed if game.finished_at or game.seed is None else _WITHHELD

    @admin.display(description=_("see also"))
    def links(self, game: Game) -> str:
        return _links(game.pk)

    @admin.action(description=_("End the game"), permissions=["moderate"])
    def end(self, request: HttpRequest, games: QuerySet[Game]) -> None:
        _shut(self, request, Table.objects.filter(pk__in=games.values("pk")))

    def applies_to(self, action: str, row: Game) -> bool:
        return row.finished_at is None


@admin.register(Move)
class MoveAdmin(ReadOnlyAdmin):
    """A move's text can name hidden cards, as a discard does, so it waits for the end as the shuffles do."""

    list_display = ["table", "seq", "kind", "seat", "text", "made_at"]
    list_select_related = ["game__table"]
    list_filter = ["kind", game_filter("game__table__game"), "made_at"]
    search_fields = ["=game__table__code"]
    linked_by = ("game",)
    fields = ["game", "seq", "kind", "seat", "text", "shuffles", "made_at"]
    ordering = ["-game", "seq"]
    list_per_page = 100

    def get_queryset(self, request: HttpRequest) -> QuerySet[Move]:
        """Even who moved when says who took the tricks."""
        return Move.objects.filter(game__table__sealed=False).order_by(*self.ordering)

    @admin.display(description=_("table"))
    def table(self, move: Move) -> str:
        return str(move.game.table)

    @admin.display(description=_("action"))
    def text(self, move: Move) -> Any:
        return move.action if move.game.finished_at or move.kind not in MOVES else _WITHHELD

    @admin.display(description=_("shuffles"))
    def shuffles(self, move: Move) -> Any:
        return str(move.draws or "") if move.game.finished_at else _WITHHELD


@admin.register(BotSession)
class BotSessionAdmin(ReadOnlyAdmin):
    """Without `state`, which holds a hand in somebody's game, or `token`, which opens the session."""

    list_display = ["id", "game", "caller", "version", "created_at", "used_at"]
    list_filter = [game_filter("game"), "used_at"]
    search_fields = ["caller"]
    fields = ["game", "caller", "version", "created_at", "used_at"]
