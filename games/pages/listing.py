"""The home page's lists: the viewer's own games, tables with a free seat, and games to watch."""

from dataclasses import dataclass

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from games.pages import wording
from games.pages.drawing import games_with_pages
from games.registry import game_type
from games.runtime.snapshots import snapshot_of
from lobby.feed import TableInfo
from lobby.models import Access, Status, Table

MOST_OPEN = 20
MOST_WATCHED = 6


@dataclass(frozen=True, slots=True)
class Listed:
    table: TableInfo
    is_my_turn: bool = False
    waiting_for: str = ""

    @property
    def title(self) -> str:
        return game_type(self.table.game).title

    @property
    def terms(self) -> list[str]:
        return wording.terms(game_type(self.table.game), self.table)[1:]


def draw_lobby(user_id: int | None) -> SafeString:
    tables = Table.objects.with_seats().filter(game__in=[game.name for game in games_with_pages()])
    own = list(tables.played_by(user_id)) if user_id else []
    others = tables.exclude(pk__in=[table.pk for table in own])
    playing = others.filter(access=Access.PUBLIC, status=Status.PLAYING).order_by("-id")
    context = {
        "own": sorted((_own(table, user_id) for table in own), key=lambda listed: not listed.is_my_turn),
        "open": [Listed(TableInfo.of(table)) for table in others.open_to_all()[:MOST_OPEN]],
        "playing": [Listed(TableInfo.of(table)) for table in playing[:MOST_WATCHED]],
    }
    return render_to_string("lobby/tables.html", context)


def _own(table: Table, user_id: int | None) -> Listed:
    snapshot = snapshot_of(table)
    to_act = snapshot.match.to_act if snapshot.match else ()
    names = ", ".join(snapshot.table.seats[seat].name for seat in to_act)
    return Listed(snapshot.table, is_my_turn=snapshot.seat_of(user_id) in to_act, waiting_for=names)
