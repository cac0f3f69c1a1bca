from collections.abc import Iterable
from typing import Any
from urllib.parse import parse_qsl
from uuid import UUID

from accounts.models import User
from core.callers import address_of
from core.refusals import Refusal
from games.quarto.contract.messages import Listener, Message, action_in
from games.quarto.contract.rooms import find_player, no_such_room
from games.runtime import referee
from games.runtime.consumers import TableConsumer
from games.runtime.feed import Update
from lobby.models import Status, Table

#: The site's codes that this contract has its own name for.
_CODES = {
    "INVALID_REQUEST": "INVALID_MESSAGE",
    "GAME_NOT_FOUND": "ROOM_NOT_FOUND",
    "TOKEN_INVALID": "UNAUTHORIZED",
    "GAME_NOT_STARTED": "WRONG_PHASE",
    "WRONG_GAME_PHASE": "GAME_ENDED",
}


class RoomSocket(TableConsumer):
    """Any origin may open it, because no cookie counts here."""

    listener: Listener

    def admit(self) -> tuple[Table, User]:
        player_id = dict(parse_qsl(self.scope["query_string"].decode("latin-1"))).get("playerId", "")
        room, user = find_player(self.scope["url_route"]["kwargs"]["code"], player_id, address=address_of(self.scope))
        self.listener = Listener(0 if user.pk == room.host_id else 1, UUID(player_id))
        return room, user

    async def opened(self) -> None:
        await self.tell(self.listener.greeting(self.snapshot))

    async def updated(self, update: Update) -> None:
        await self.tell(self.listener.news(update))

    async def tell(self, messages: Iterable[Message]) -> None:
        if self.snapshot.status == Status.ABANDONED:  # the contract has no ending without a result
            raise no_such_room()
        for message in messages:
            await self.send_json(message)

    async def received(self, message: dict[str, Any]) -> None:
        if message.get("type") == "PING":
            await self.send_json({"type": "PONG"})
        else:
            await referee.asubmit(self.snapshot.table.id, referee.move(self.listener.seat, action_in(message)))

    async def refused(self, refusal: Refusal) -> None:
        code = _CODES.get(refusal.code, refusal.code)
        await self.send_json({"type": "ERROR", "code": code, "message": refusal.message})
