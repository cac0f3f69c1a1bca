"""What every WebSocket at a table does, whatever it speaks."""

import asyncio
from http import HTTPStatus
from typing import Any

import orjson
from channels.generic.websocket import AsyncWebsocketConsumer

from accounts.identity import BEARER_PROTOCOL, offers_token
from accounts.models import User
from accounts.sign_outs import until_signed_out
from core.database import in_thread
from core.limits import MessageRate
from core.parsing import parse_message
from core.refusals import Refusal
from games.runtime.feed import Subscription, Update, attend
from games.runtime.snapshots import Snapshot
from lobby.models import Table


class TableConsumer(AsyncWebsocketConsumer):
    """A door defines `admit`, `opened`, `updated` and `received`, and `refused` if its errors have another shape.

    A refusal from `received` is sent and the socket stays open. Any other is sent, and the socket closes with
    4000 plus its HTTP status: 4401 or 4403 for a ban, 4503 when the server restarts.
    """

    user: User | None
    #: The table as this client last heard of it.
    snapshot: Snapshot
    subscription: Subscription

    def admit(self) -> tuple[Table, User | None]:
        """In a database thread: find the table and the viewer, or refuse."""
        raise NotImplementedError

    async def opened(self) -> None:
        raise NotImplementedError

    async def updated(self, update: Update) -> None:
        raise NotImplementedError

    async def received(self, message: dict[str, Any]) -> None:
        raise NotImplementedError

    async def refused(self, refusal: Refusal) -> None:
        await self.send_json(refusal.envelope())

    async def send_json(self, message: object) -> None:
        await self.send(orjson.dumps(message).decode())

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        # Not the stock loop, which makes a task, a channel-layer read and a thread hop for every message.
        self.scope, self.base_send = scope, send
        await receive()
        try:
            await self.accept(BEARER_PROTOCOL if offers_token(scope) else None)
            try:
                table, self.user = await in_thread(self.admit)
                async with attend(table, self.user) as self.subscription:
                    self.snapshot = self.subscription.first
                    with until_signed_out(scope, self.user, self.subscription.cut_off):
                        await self.opened()
                        await self._talk(receive)
            except Refusal as refusal:
                await self.refused(refusal)
                await self.close(4000 + HTTPStatus(refusal.status))
        except OSError:  # how uvicorn says that the client has gone
            return

    async def _talk(self, receive: Any) -> None:
        tasks = [asyncio.create_task(self._listen(receive)), asyncio.create_task(self._tell())]
        try:
            done, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
            await asyncio.gather(*done)
        finally:
            for task in tasks:
                task.cancel()

    async def _listen(self, receive: Any) -> None:
        rate = MessageRate()
        while (frame := await receive())["type"] == "websocket.receive":
            try:
                rate.spend()
                await self.received(parse_message(frame.get("text")))
            except Refusal as refusal:
                await self.refused(refusal)
                await asyncio.sleep(0.001)  # nothing else here need yield, and a flood must not hold the loop

    async def _tell(self) -> None:
        async for update in self.subscription:
            self.snapshot = update.after
            await self.updated(update)
