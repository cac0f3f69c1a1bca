"""The three calls of `GameEvents`."""

from collections.abc import Iterable
from contextlib import suppress
from http import HTTPStatus
from typing import Any

from django.utils import timezone
from grpc import StatusCode
from grpc.aio import ServicerContext

from accounts.identity import user_from_token
from accounts.models import User
from core.database import in_thread
from core.limits import MessageRate, Rate
from core.refusals import Refusal
from games.runtime import log, referee
from games.runtime.feed import Subscription, attend, restarting
from games.runtime.snapshots import Snapshot, load_snapshot
from games.sobesobe.contract.finding import find_game
from games.sobesobe.contract.rpc import events
from games.sobesobe.contract.rpc import game_events_pb2 as wire
from games.sobesobe.contract.rpc.actions import read_action
from games.sobesobe.legality import AlreadyIn
from lobby.models import OPEN, Table

Context = ServicerContext[Any, Any]

CALLS = Rate("grpc", MessageRate.LIMIT, 1, "Make at most %(limit)s calls a second on one connection.")

_STATUS_CODES = {
    HTTPStatus.UNAUTHORIZED: StatusCode.UNAUTHENTICATED,
    HTTPStatus.FORBIDDEN: StatusCode.PERMISSION_DENIED,
    HTTPStatus.NOT_FOUND: StatusCode.NOT_FOUND,
    HTTPStatus.TOO_MANY_REQUESTS: StatusCode.RESOURCE_EXHAUSTED,
    HTTPStatus.SERVICE_UNAVAILABLE: StatusCode.UNAVAILABLE,
}


class GameEvents:
    def __init__(self) -> None:
        self._subscriptions: set[Subscription] = set()

    async def Subscribe(self, request: wire.SubscribeRequest, context: Context) -> None:
        try:
            user, table, _snapshot, _seat = await in_thread(_admit, request, context.peer())
            async with attend(table, user) as subscription:
                self._subscriptions.add(subscription)
                try:
                    await context.send_initial_metadata(())
                    await _stream(subscription, user, context)
                finally:
                    self._subscriptions.discard(subscription)
        except Refusal as refusal:
            await context.abort(_STATUS_CODES.get(refusal.status, StatusCode.FAILED_PRECONDITION), str(refusal))

    async def SendAction(self, request: wire.PlayerAction, context: Context) -> wire.ActionResponse:
        try:
            _user, table, snapshot, seat = await in_thread(_admit, request, context.peer())
            action = read_action(request)
            if snapshot.match is None:  # seats move up until the start, so this one may be another's by then
                raise log.not_started()
            with suppress(AlreadyIn):
                await referee.asubmit(table.pk, referee.move(seat, action))
        except Refusal as refusal:
            return wire.ActionResponse(success=False, error_code=refusal.code, error_message=refusal.message)
        return wire.ActionResponse(success=True)

    async def Heartbeat(self, request: wire.HeartbeatRequest, context: Context) -> wire.HeartbeatResponse:
        return wire.HeartbeatResponse(server_time=events.timestamp(timezone.now()))

    def say_goodbye(self) -> None:
        for subscription in self._subscriptions:
            subscription.finish(restarting())


def _admit(request: wire.SubscribeRequest | wire.PlayerAction, peer: str) -> tuple[User, Table, Snapshot, int]:
    CALLS.spend(peer)
    user = user_from_token(request.access_token)
    table = find_game(request.game_id, user.pk)
    snapshot = load_snapshot(table.pk)
    return user, table, snapshot, snapshot.player_seat(user.pk)


async def _stream(subscription: Subscription, user: User, context: Context) -> None:
    snapshot = subscription.first
    try:
        await _send(await in_thread(events.round_so_far, snapshot, user.pk), context)
        while _is_playing(snapshot, user):
            update = await anext(subscription)
            snapshot = update.after
            await _send(events.news(update, user.pk), context)
    except Refusal as refusal:
        await context.write(events.error(refusal, snapshot))
        raise


def _is_playing(snapshot: Snapshot, user: User) -> bool:
    return snapshot.status in OPEN and snapshot.seat_of(user.pk) is not None


async def _send(messages: Iterable[wire.GameEvent], context: Context) -> None:
    for message in messages:
        await context.write(message)
