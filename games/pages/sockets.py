"""The pages' sockets. They push each viewer freshly drawn HTML; moves come in as form posts."""

import asyncio
from collections.abc import Callable
from contextlib import AsyncExitStack, ExitStack, suppress
from typing import Any, TypeVar

from channels.generic.websocket import AsyncJsonWebsocketConsumer
from django.conf import settings
from django.utils import translation

from accounts import access
from accounts.identity import user_from_scope
from accounts.models import User
from chat.lines import ChatLine
from chat.panel import draw_lines
from core.background import spawn
from core.callers import address_of
from core.database import in_thread
from core.limits import MessageRate
from core.refusals import Refusal
from games.engine.events import Event
from games.pages import strangers
from games.pages.drawing import draw_table, names_at, page_of
from games.pages.listing import draw_lobby
from games.pages.narration import lines_for
from games.runtime.consumers import TableConsumer
from games.runtime.feed import Update
from lobby.finding import table_by_code
from lobby.models import Table
from lobby.presence import present

Drawn = TypeVar("Drawn")
PONG = {"type": "pong"}


async def _in_language(scope: Any, draw: Callable[[], Drawn]) -> Drawn:
    """Draw off the event loop, in the language of the page that opened the socket."""
    asked = scope["url_route"]["kwargs"]["language"]
    language = asked if asked in dict(settings.LANGUAGES) else settings.LANGUAGE_CODE
    return await in_thread(translation.override(language)(draw))


class PageSocket(TableConsumer):
    """Sends `html`, the table; `news`, what has happened in words; and `hold`, the seconds to keep it in sight.

    `chat` comes with them at first, and whenever the conversation has changed.
    """

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        with ExitStack() as self.while_open:
            await super().__call__(scope, receive, send)

    def admit(self) -> tuple[Table, User | None]:
        user = user_from_scope(self.scope)
        self.user_id = user.pk if user else None
        code = self.scope["url_route"]["kwargs"]["code"]
        return table_by_code(code, address=address_of(self.scope), user_id=self.user_id), user

    async def opened(self) -> None:
        if self.user is None:
            self.while_open.enter_context(strangers.counted(address_of(self.scope)))
        self.untold: list[Event] = []
        self.chat_shown: tuple[ChatLine, ...] | None = None
        await self.send_table()

    async def updated(self, update: Update) -> None:
        if update.entry and update.after.match:
            self.untold += update.after.match.events_for(update.after.seat_of(self.user_id))
        if not self.subscription.is_behind:
            await self.send_table()

    async def received(self, message: dict[str, Any]) -> None:
        await self.send_json(PONG)

    async def send_table(self) -> None:
        await self.send_json(await _in_language(self.scope, self.draw))
        self.untold.clear()
        self.chat_shown = self.snapshot.chat

    def draw(self) -> dict[str, Any]:
        lines = lines_for(page_of(self.snapshot.game_type), self.untold, names_at(self.snapshot))
        message = {
            "html": draw_table(self.snapshot, self.user_id),
            "news": [line.text for line in lines],
            "hold": settings.BOT_PACE if any(event.lingers for event in self.untold) else 0,
        }
        if self.snapshot.chat != self.chat_shown:
            message["chat"] = draw_lines(self.snapshot.table.code, self.snapshot.chat, self.user_id)
        return message


class LobbySocket(AsyncJsonWebsocketConsumer):
    """Sends `html`, the home page's lists, whenever they differ from the last."""

    #: Moves and lost hints show after this long; and a burst of hints is drawn once.
    LOOK_AGAIN_SECONDS = 4
    SETTLE_SECONDS = 0.3

    watching: set[asyncio.Event] = set()

    async def connect(self) -> None:
        await self.accept()
        self.rate = MessageRate()
        self.task = spawn(self.attend())

    async def disconnect(self, code: int) -> None:
        self.task.cancel()

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None, **kwargs: Any) -> None:
        try:
            self.rate.spend()
        except Refusal as refusal:
            await self.send_json(refusal.envelope())
        else:
            await self.send_json(PONG)

    async def attend(self) -> None:
        changed = asyncio.Event()
        try:
            user = await in_thread(user_from_scope, self.scope)
            async with AsyncExitStack() as stack:
                if user:
                    await stack.enter_async_context(present(user.pk, game=""))
                    stack.callback(access.watch(user, self.turn_away))
                else:
                    stack.enter_context(strangers.counted(address_of(self.scope)))
                self.watching.add(changed)
                stack.callback(self.watching.discard, changed)
                await self.keep_current(user.pk if user else None, changed)
        except Refusal as refusal:
            self.turn_away(refusal)
        except OSError:  # how uvicorn says that the client has gone
            return

    def turn_away(self, why: Refusal) -> None:
        spawn(self.close(4000 + why.status))

    async def keep_current(self, user_id: int | None, changed: asyncio.Event) -> None:
        shown = ""
        while True:
            changed.clear()
            if (html := await _in_language(self.scope, lambda: draw_lobby(user_id))) != shown:
                await self.send_json({"html": (shown := html)})
            await asyncio.sleep(self.SETTLE_SECONDS)
            with suppress(TimeoutError):
                await asyncio.wait_for(changed.wait(), self.LOOK_AGAIN_SECONDS)


def lobby_changed(_key: int) -> None:
    for changed in LobbySocket.watching:
        changed.set()
