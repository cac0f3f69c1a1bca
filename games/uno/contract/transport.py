"""python-socketio's server, held to the site's limits. Everything that reaches past its public API is in this file."""

import asyncio
import logging
import time
from collections.abc import Callable
from typing import Any

import engineio
import socketio
from django.conf import settings
from engineio.packet import Packet, packet_names
from engineio.payload import Payload

from core.background import spawn
from core.callers import is_same_origin
from core.limits import MAX_BODY_BYTES, MAX_MESSAGE_BYTES, MessageRate, too_large
from core.refusals import Refusal, TooMany
from games.uno.contract.bodies import Body

logger = logging.getLogger(__name__)
logger.setLevel(logging.WARNING)  # below that, the library logs every packet: hands and tokens

#: A transport that has not signed in by then is closed.
SIGN_IN_SECONDS = 20
#: With so many packets unread, nothing more is queued. The feed, or the heartbeat, then drops the client.
MAX_UNREAD = 500


class _Batches(asyncio.Queue[Any]):
    """A poll takes packets until its queue is empty. This one seems so after as many as the Python client accepts."""

    _taken = 0

    def get_nowait(self) -> Any:
        if self._taken == Payload.max_decode_packets or self.empty():
            self._taken = 0
            raise asyncio.QueueEmpty
        packet = super().get_nowait()
        self._taken = 0 if packet is None else self._taken + 1  # None ends a poll too
        return packet


class _Engine(engineio.AsyncServer):
    def create_queue(self) -> _Batches:
        return _Batches()

    async def disconnect(self, sid: str) -> None:
        """The stock one waits until the client has fetched its last packet, which it may never do."""
        if socket := self.sockets.get(sid):
            await socket.close(wait=False, reason=self.reason.SERVER_DISCONNECT)
            socket.queue.put_nowait(None)  # ends a WebSocket's writer, which closes it


class Server(socketio.AsyncServer):
    """It is its own ASGI application."""

    def __init__(self) -> None:
        self._rates: dict[str, MessageRate] = {}
        super().__init__(
            async_mode="asgi",
            async_handlers=False,
            cors_allowed_origins=_is_allowed,
            cors_credentials=False,
            # A message's own limit is checked below, where the client can be told of it.
            max_http_buffer_size=MAX_BODY_BYTES,
            logger=logger,
            engineio_logger=logger,
        )

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        async def receive_readable() -> Any:
            return _readable(await receive())

        await self.handle_request(scope, receive_readable, send)

    async def tell(self, sid: str, name: str, body: Body) -> None:
        """Emit to one client, once it has room for more."""
        socket = self.eio.sockets.get(self._transport_of(sid))
        while socket and not socket.closed and socket.queue.qsize() > MAX_UNREAD:  # noqa: ASYNC110
            await asyncio.sleep(0.1)
        await self.emit(name, _stamped(body), to=sid)

    async def _complain(self, sid: str, refusal: Refusal) -> None:
        await self.emit("game:error", _stamped({"code": "FORBIDDEN", "message": refusal.message}), to=sid)

    def dropper(self, sid: str) -> Callable[[], object]:
        """How to close a client's transport. The client then connects again by itself."""
        transport = self._transport_of(sid)
        return lambda: spawn(self.eio.disconnect(transport))

    async def turn_out(self, sid: str, refusal: Refusal) -> None:
        """Say why, and disconnect in the way that clients do not retry."""
        self._close_unless_signed_in(self._transport_of(sid))
        await self._complain(sid, refusal)
        await self.disconnect(sid)

    async def drop_all(self) -> None:
        for transport in list(self.eio.sockets):
            await self.eio.disconnect(transport)

    def _transport_of(self, sid: str) -> str:
        return str(self.manager.eio_sid_from_sid(sid, "/"))

    def _close_unless_signed_in(self, transport: str) -> None:
        async def later() -> None:
            await asyncio.sleep(SIGN_IN_SECONDS)
            if not self.manager.sid_from_eio_sid(transport, "/"):
                await self.eio.disconnect(transport)

        spawn(later())

    def _engineio_server_class(self) -> type[_Engine]:
        return _Engine

    async def _handle_eio_connect(self, eio_sid: str, environ: dict[str, Any]) -> None:
        self._rates[eio_sid] = MessageRate()
        self._close_unless_signed_in(eio_sid)
        await super()._handle_eio_connect(eio_sid, environ)

    async def _handle_eio_disconnect(self, eio_sid: str, reason: str) -> None:
        self._rates.pop(eio_sid, None)
        if reason == self.reason.CLIENT_DISCONNECT and (socket := self.eio.sockets.get(eio_sid)):
            socket.queue.put_nowait(None)  # or a client could say goodbye and keep its WebSocket, outside every limit
        await super()._handle_eio_disconnect(eio_sid, reason)

    async def _handle_eio_message(self, eio_sid: str, data: Any) -> None:
        if eio_sid not in self._rates:
            return
        try:
            self._rates[eio_sid].spend()
            self._check(data)
        except Refusal as refusal:
            sid = self.manager.sid_from_eio_sid(eio_sid, "/")
            if sid is None:
                await self.eio.disconnect(eio_sid)
            else:
                await (self.turn_out if isinstance(refusal, TooMany) else self._complain)(sid, refusal)
        else:
            await super()._handle_eio_message(eio_sid, data)

    def _check(self, data: Any) -> None:
        """A client has only to connect and to disconnect: the contract's requests are all REST."""
        if isinstance(data, str | bytes) and len(data.encode() if isinstance(data, str) else data) > MAX_MESSAGE_BYTES:
            raise too_large("message", MAX_MESSAGE_BYTES)
        try:
            kind = self.packet_class(encoded_packet=data).packet_type
        except (ValueError, TypeError, RecursionError):
            kind = None
        if kind not in (socketio.packet.CONNECT, socketio.packet.DISCONNECT):
            raise Refusal("INVALID_REQUEST", "This socket only brings news. Make moves through the REST routes.")


def _readable(event: dict[str, Any]) -> dict[str, Any]:
    """Engine.IO raises on what it cannot decode. Make that an empty message, which is refused like any other."""
    try:
        if event.get("body"):
            packets = Payload(encoded_payload=event["body"].decode()).packets
        else:
            packets = [] if event.get("text") is None else [Packet(encoded_packet=event["text"])]
        if all(packet.packet_type < len(packet_names) for packet in packets):
            return event
    except (ValueError, LookupError, RecursionError):
        pass
    return {**event, "body": b"4"} if "body" in event else {**event, "text": "4"}


def _stamped(body: Body) -> Body:
    return {**body, "server_ts": int(time.time() * 1000)}


def _is_allowed(origin: str | None, environ: dict[str, Any]) -> bool:
    return origin in settings.CORS_ALLOWED_ORIGINS or is_same_origin(environ["asgi.scope"])
