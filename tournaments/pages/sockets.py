"""Keeps a tournament's open pages current. One query says which tournaments have changed, on whichever server."""

import asyncio
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from django.urls import re_path
from django.utils import translation

from core.callers import address_of
from core.database import in_thread
from games.pages.sending import language_of, takes_patches
from games.pages.sockets import LobbySocket
from tournaments.finding import tournament_by_code
from tournaments.models import Tournament
from tournaments.pages.drawing import Drawn, View, draw
from tournaments.standings import Night, night_of


@dataclass(eq=False)
class _Page:
    night: Night
    view: View
    user_id: int | None
    language: str
    changed: asyncio.Event
    drawn: Drawn | None = None

    def redraw(self, night: Night) -> None:
        with translation.override(self.language):
            self.night, self.drawn = night, draw(night, self.view, self.user_id)


_pages: set[_Page] = set()


class TournamentSocket(LobbySocket):
    """Sends `html` or `patch`, what everybody sees; and `own` and `go`, the viewer's."""

    async def keep_current(self, user_id: int | None, changed: asyncio.Event) -> None:
        page, shown = await in_thread(self._open, user_id, changed), None
        _pages.add(page)
        try:
            while drawn := page.drawn:
                changed.clear()
                if shown is None or (drawn.shared.html, drawn.personal) != (shown.shared.html, shown.personal):
                    frame = drawn.shared.frame_after(shown.shared if shown else None, patches=takes_patches(self.scope))
                    await self.send(frame)
                    await self.send_json(drawn.personal)
                    shown = drawn
                await changed.wait()
        finally:
            _pages.discard(page)

    def _open(self, user_id: int | None, changed: asyncio.Event) -> _Page:
        asked = self.scope["url_route"]["kwargs"]
        night = night_of(tournament_by_code(asked["code"], address=address_of(self.scope), user_id=user_id))
        page = _Page(night, View(asked["view"]), user_id, language_of(self.scope), changed)
        page.redraw(night)
        return page


async def refresh_tournament_pages() -> None:
    if _pages:
        for page in await in_thread(_redraw, list(_pages)):
            page.changed.set()


def _redraw(pages: Collection[_Page]) -> list[_Page]:
    watched = Tournament.objects.only("code", "revision").in_bulk({page.night.tournament.pk for page in pages})
    stale = [page for page in pages if page.night.tournament.revision < watched[page.night.tournament.pk].revision]
    for page in stale:
        page.redraw(night_of(watched[page.night.tournament.pk]))
    return stale


_socket: Any = TournamentSocket.as_asgi()

websocket_urlpatterns = [
    re_path(rf"^ws/pages/(?P<language>[^/]+)/tournaments/(?P<code>[^/]+)/(?P<view>{'|'.join(View)})$", _socket)
]
