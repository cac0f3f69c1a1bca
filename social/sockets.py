"""The socket that brings notices to a page. Holding it open is also what shows a friend as online."""

import asyncio
from dataclasses import dataclass
from typing import Any

from django.urls import path
from django.utils import translation

from core.database import in_thread
from core.refusals import Unauthenticated
from games.pages.sending import language_of
from games.pages.sockets import LobbySocket
from social.notices import Notices, read_notices

_BATCH = 500


@dataclass(eq=False)
class _Page:
    changed: asyncio.Event
    notices: Notices | None = None


_pages: dict[int, set[_Page]] = {}
_stale: set[int] = set()


class NoticeSocket(LobbySocket):
    """Sends `html` and `turns` whenever they differ from the last."""

    async def keep_current(self, user_id: int | None, changed: asyncio.Event) -> None:
        if user_id is None:
            raise Unauthenticated("TOKEN_INVALID", "Only somebody who is signed in has notices.")
        page = _Page(changed)
        _pages.setdefault(user_id, set()).add(page)
        _stale.add(user_id)
        try:
            while await changed.wait() and page.notices:
                changed.clear()
                with translation.override(language_of(self.scope)):
                    message = page.notices.message()
                await self.send_json(message)
        finally:
            _pages[user_id].discard(page)
            if not _pages[user_id]:
                del _pages[user_id]


def hinted(user_id: int) -> None:
    if user_id in _pages:
        _stale.add(user_id)


async def doubt_every_page() -> None:
    """For a hint that was lost, and for an invitation whose table has moved on."""
    _stale.update(_pages)


async def refresh_pages() -> None:
    while _stale:
        user_ids = [_stale.pop() for _ in range(min(len(_stale), _BATCH))]
        found = await in_thread(read_notices, user_ids)
        for user_id in user_ids:
            for page in _pages.get(user_id, ()):
                if page.notices != found[user_id]:
                    page.notices = found[user_id]
                    page.changed.set()


_notices: Any = NoticeSocket.as_asgi()

websocket_urlpatterns = [path("ws/pages/<str:language>/notices", _notices)]
