from typing import Any

from accounts.identity import user_from_scope
from accounts.models import User
from core.callers import address_of
from core.database import in_thread
from core.error_responses import invalid_fields
from core.refusals import Unauthenticated
from games.api.bodies import table_body
from games.api.serializers import MoveSerializer
from games.engine.plain import plain
from games.runtime import referee
from games.runtime.consumers import TableConsumer
from games.runtime.feed import Update
from games.runtime.snapshots import load_snapshot
from lobby.finding import table_by_code
from lobby.models import Table


class TableSocket(TableConsumer):
    """Sends the table on connecting and after each change, and takes the same moves as the REST route."""

    user: User

    def admit(self) -> tuple[Table, User]:
        user = user_from_scope(self.scope)
        if user is None:
            message = "Send a token as `Authorization: Bearer <token>`, or as the subprotocols `bearer, <token>`."
            raise Unauthenticated("TOKEN_INVALID", message)
        code = self.scope["url_route"]["kwargs"]["code"]
        return table_by_code(code, address=address_of(self.scope), user_id=user.pk), user

    async def opened(self) -> None:
        await self.send_table()

    async def updated(self, update: Update) -> None:
        match = update.after.match
        await self.send_table(match.events_for(update.after.seat_of(self.user.pk)) if update.entry and match else ())

    async def received(self, message: dict[str, Any]) -> None:
        form = MoveSerializer(data=message)
        if not form.is_valid():
            raise invalid_fields(form.errors)
        # The news of the start may still be on its way here.
        snapshot = self.snapshot if self.snapshot.match else await in_thread(load_snapshot, self.snapshot.table.id)
        body, seat = form.validated_data, snapshot.mover(self.user.pk)
        move = referee.move(seat, body["action"], body.get("moveId") or "")
        if (await referee.asubmit(self.snapshot.table.id, move)).is_repeat:
            await self.send_table()

    async def send_table(self, events: object = ()) -> None:
        await self.send_json({**table_body(self.snapshot, self.user.pk), "events": plain(events)})
