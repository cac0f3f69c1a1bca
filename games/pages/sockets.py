"""The pages' sockets. They push each viewer what the server has drawn: whole at first, and then as patches."""

import asyncio
from contextlib import AsyncExitStack, ExitStack
from typing import Any, TypeVar
from weakref import WeakValueDictionary

from channels.generic.websocket import AsyncJsonWebsocketConsumer
from django.core.exceptions import SynchronousOnlyOperation
from django.utils import translation

from accounts import access
from accounts.identity import user_from_scope
from accounts.models import User
from chat.lines import ChatLine
from chat.panel import draw_lines
from core.background import spawn
from core.callers import address_of
from core.database import in_thread
from core.languages import one_language
from core.limits import MessageRate
from core.refusals import Refusal
from core.refusals import gettext_noop as _
from games.engine.events import Event
from games.pages import strangers
from games.pages.drawing import draw_table, hold_for, names_at, page_of
from games.pages.listing import draw_lobby
from games.pages.narration import Narrator, narrator_for
from games.pages.sending import Drawing, language_of, takes_patches
from games.pages.watching import Watcher, watching
from games.runtime import referee
from games.runtime.consumers import TableConsumer
from games.runtime.feed import Update
from lobby.feed import TableInfo
from lobby.finding import table_by_code
from lobby.models import Table
from lobby.presence import present

Drawn = TypeVar("Drawn")
PONG = {"type": "pong"}
#: Stands for any user who has no seat, so that all of them get one drawing. No user has this id.
ONLOOKER = 0
#: A drawing says how many seconds are left on the clock, so a page that comes any later needs a new one.
_SHARED_SECONDS = 0.5

#: The latest drawing for each table, viewer and language, for as long as a page shows it.
_drawings: WeakValueDictionary[tuple[int, int | None, str], Drawing] = WeakValueDictionary()


class PageSocket(TableConsumer):
    """Sends `html` or `patch`, the table; `news`, what happened in words; `hold`, the seconds to keep it in sight.

    `chat` comes with them at first, and whenever the conversation has changed. It takes `{action, moveId}`, and
    answers a move that is not made with `refused`, the reason.
    """

    _narrating: tuple[TableInfo, Narrator] | None = None

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        self.language, self.patches = language_of(scope), takes_patches(scope)
        # For this socket's own tasks and no others: the active language is a context variable.
        with ExitStack() as self.while_open, translation.override(self.language):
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
        self.shown: Drawing | None = None
        await self.send_table()

    async def updated(self, update: Update) -> None:
        if update.entry and update.after.match:
            self.untold += update.after.match.events_for(update.after.seat_of(self.user_id))
        if not self.subscription.is_behind:
            await self.send_table()

    async def received(self, message: dict[str, Any]) -> None:
        if "action" not in message:
            await self.send_json(PONG)
            return
        action, move_id = message["action"], message.get("moveId", "")
        try:
            if not isinstance(action, str) or not isinstance(move_id, str):
                raise Refusal("INVALID_REQUEST", _("That is not a move."))
            proposal = referee.move(self.snapshot.mover(self.user_id), action, move_id)
            await referee.asubmit(self.snapshot.table.id, proposal)
        except Refusal as refusal:
            await self.send_json({"refused": refusal.translated(translation.gettext)})

    async def send_table(self) -> None:
        if (frame := self._frame_without_a_query()) is None:
            await self.send_json(await in_thread(translation.override(self.language)(self.draw)))
        else:
            await self.send(frame)
        self.untold.clear()
        self.chat_shown = self.snapshot.chat

    def draw(self) -> dict[str, Any]:
        """The next message, for this page alone. It may query the database."""
        drawing = self._drawing()
        message = drawing.change_from(self.shown, patches=self.patches) | self._news()
        if self.snapshot.chat != self.chat_shown:
            message["chat"] = draw_lines(self.snapshot.table.code, self.snapshot.chat, self.user_id)
        self.shown = drawing
        return message

    @one_language()
    def _frame_without_a_query(self) -> str | None:
        """The usual case, a move: drawn here on the event loop, and once for all the pages that get the same."""
        is_first = self.chat_shown is None
        if self.snapshot.match is None or self.snapshot.chat != (self.chat_shown or ()):
            return None
        key = (self.snapshot.table.id, self._viewer(), self.language)
        drawing = _drawings.get(key)
        try:
            if drawing is None or drawing.source is not self.snapshot or drawing.age > _SHARED_SECONDS:
                drawing = _drawings[key] = self._drawing()
            frame = drawing.frame_after(
                self.shown, patches=self.patches, more=self._greeting if is_first else self._news
            )
        except SynchronousOnlyOperation:  # a game's own page asks the database for something
            return None
        self.shown = drawing
        return frame

    def _viewer(self) -> int | None:
        is_onlooker = self.user_id is not None and self.snapshot.table.seat_held_by(self.user_id) is None
        return ONLOOKER if is_onlooker else self.user_id

    def _drawing(self) -> Drawing:
        self._narrator()  # held before the drawing asks for it, so that it remembers
        return Drawing(draw_table(self.snapshot, self._viewer()), source=self.snapshot)

    def _narrator(self) -> Narrator:
        if self._narrating is None or self._narrating[0] is not self.snapshot.table:
            narrator = narrator_for(page_of(self.snapshot.game_type), names_at(self.snapshot))
            self._narrating = self.snapshot.table, narrator
        return self._narrating[1]

    def _greeting(self) -> dict[str, Any]:
        """At a table where nothing has been said."""
        return self._news() | {"chat": draw_lines(self.snapshot.table.code, (), None)}

    def _news(self) -> dict[str, Any]:
        lines = self._narrator().lines(self.untold)
        hold = hold_for(self.snapshot.match, self.untold)
        return {"news": [line.text for line in lines], "hold": hold}


class LobbySocket(AsyncJsonWebsocketConsumer):
    """Sends `html` or `patch`, the home page's lists, whenever they differ from the last."""

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        # Not the stock loop, which takes a channel of its own in Redis and makes a thread hop for every ping.
        self.scope, self.base_send = scope, send
        await receive()
        await self.connect()
        try:
            while (frame := await receive())["type"] == "websocket.receive":
                await self.receive(frame.get("text"))
        except OSError:  # how uvicorn says that the client has gone
            return
        finally:
            await self.disconnect(1000)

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
            await asyncio.sleep(0.001)  # nothing else here need yield, and a flood must not hold the loop
        else:
            await self.send_json(PONG)

    async def attend(self) -> None:
        try:
            user = await in_thread(user_from_scope, self.scope)
            async with AsyncExitStack() as stack:
                if user:
                    await stack.enter_async_context(present(user.pk, game=""))
                    stack.callback(access.watch(user, self.turn_away))
                else:
                    stack.enter_context(strangers.counted(address_of(self.scope)))
                await self.keep_current(user.pk if user else None, asyncio.Event())
        except Refusal as refusal:
            self.turn_away(refusal)
        except OSError:  # how uvicorn says that the client has gone
            return

    def turn_away(self, why: Refusal) -> None:
        spawn(self.close(4000 + why.status))

    async def keep_current(self, user_id: int | None, changed: asyncio.Event) -> None:
        language, patches = language_of(self.scope), takes_patches(self.scope)
        first = await in_thread(translation.override(language)(draw_lobby), user_id)
        watcher, shown = Watcher(user_id, language, changed, Drawing(first)), None
        with watching(watcher):
            while True:
                changed.clear()
                drawing = watcher.drawing
                if shown is None or drawing.html != shown.html:
                    await self.send(drawing.frame_after(shown, patches=patches))
                shown = drawing
                await changed.wait()
