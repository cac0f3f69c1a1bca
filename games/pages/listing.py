"""The home page's lists: the viewer's own games, tables with a free seat, and games to watch."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID

from django.db.models import OuterRef, Subquery
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from core import compiled
from core.among import among
from games.models import Move
from games.pages import wording
from games.pages.crowd import Crowd, read_crowd
from games.pages.drawing import games_with_pages
from games.registry import game_type
from games.runtime import log
from games.runtime.snapshots import Snapshot
from lobby.feed import TableInfo
from lobby.models import OPEN, Access, Seat, Status, Table
from lobby.remembered import MARK, tables_at

MOST_OPEN = 20
MOST_WATCHED = 6
_USERS_A_QUERY = 500


@dataclass(frozen=True, slots=True)
class Listed:
    table: TableInfo
    is_my_turn: bool = False
    waiting_for: str = ""
    is_mine: bool = False
    _drawn: dict[str, SafeString] = field(default_factory=dict, init=False, compare=False)

    @property
    def title(self) -> str:
        return game_type(self.table.game).title

    @property
    def terms(self) -> list[str]:
        return wording.terms(game_type(self.table.game), self.table)[1:]

    @property
    def stakes(self) -> str:
        return wording.stakes(self.table)

    @property
    def html(self) -> SafeString:
        if (language := get_language()) not in self._drawn:
            self._drawn[language] = compiled.render(["lobby/listed.html"], {"listed": self, "mine": self.is_mine})
        return self._drawn[language]

    @property
    def key(self) -> Hashable:
        """The same for as long as the row looks the same."""
        return self.table.uuid, self.table.revision, self.is_my_turn, self.waiting_for, self.is_mine


@dataclass(frozen=True, slots=True)
class Lists:
    """What some users' home pages show at one moment."""

    open: Sequence[Listed] = ()
    playing: Sequence[Listed] = ()
    #: By user, for those who have a game.
    own: Mapping[int | None, Sequence[Listed]] = field(default_factory=dict)
    crowd: Crowd = field(default_factory=Crowd)

    def draw(self, user_id: int | None) -> SafeString:
        own = self.own.get(user_id, ())
        seated = {listed.table.id for listed in own}
        context = {
            "crowd": self.crowd,
            "own": sorted(own, key=lambda listed: not listed.is_my_turn),
            "open": [listed for listed in self.open if listed.table.id not in seated],
            "playing": [listed for listed in self.playing if listed.table.id not in seated],
        }
        return compiled.render(["lobby/tables.html"], context)

    def rows(self) -> list[Listed]:
        return [*self.open, *self.playing, *(listed for own in self.own.values() for listed in own)]


def draw_lobby(user_id: int | None) -> SafeString:
    return read_lists([user_id] if user_id else []).draw(user_id)


def read_lists(user_ids: Collection[int], earlier: Lists | None = None) -> Lists:
    """In the same few queries for any number of users. A row that is as it was in `earlier` is not drawn again."""
    games = [game.name for game in games_with_pages()]
    public = Table.objects.filter(game__in=games, access=Access.PUBLIC).order_by("-id")
    waiting = list(public.filter(status=Status.WAITING).with_host_present().values_list(*MARK)[:MOST_OPEN])
    playing = list(public.filter(status=Status.PLAYING).values_list(*MARK)[:MOST_WATCHED])
    seats = _seats_of(list(user_ids), games)
    tables = tables_at([*waiting, *playing, *(row[2:] for row in seats)])
    kept = {listed.key: listed for listed in earlier.rows()} if earlier else {}

    def row(listed: Listed) -> Listed:
        return kept.setdefault(listed.key, listed)

    own: dict[int | None, list[Listed]] = defaultdict(list)
    for user_id, seq, table_id, *_mark in seats:
        if table_id in tables:
            own[user_id].append(row(_own(tables[table_id], seq, user_id)))
    return Lists(
        [row(Listed(tables[pk])) for pk, *_mark in waiting if pk in tables],
        [row(Listed(tables[pk])) for pk, *_mark in playing if pk in tables],
        dict(own),
        read_crowd(),
    )


def _seats_of(user_ids: list[int], games: Sequence[str]) -> list[tuple[int, int | None, int, UUID, int]]:
    """The user, the game's `seq` and the table's mark, for each open table at which these users still play."""
    last = Move.objects.filter(game=OuterRef("table")).order_by("-seq").values("seq")[:1]
    rows: list[Any] = []
    for start in range(0, len(user_ids), _USERS_A_QUERY):
        seats = Seat.objects.filter(
            user__in=among(user_ids[start : start + _USERS_A_QUERY]),
            abandoned=False,
            table__status__in=OPEN,
            table__game__in=games,
        )
        columns = ("user", "seq", *(f"table__{name}" for name in MARK))
        rows += seats.annotate(seq=Subquery(last)).order_by("-table").values_list(*columns)
    return rows


def _own(table: TableInfo, seq: int | None, user_id: int) -> Listed:
    if seq is None or table.waiting:
        return Listed(table, is_mine=True)
    live = log.cached(table.id)
    match = live.match if live and live.match.seq >= seq else log.current_match(table.id)
    names = ", ".join(table.seats[seat].name for seat in match.to_act)
    return Listed(table, Snapshot(table, (), match).seat_of(user_id) in match.to_act, names, is_mine=True)
