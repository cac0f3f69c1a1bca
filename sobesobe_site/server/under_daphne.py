"""daphne, with what it lacks: a start and a stop, and caps on what it buffers in either direction."""

import asyncio
import signal
import struct
from collections.abc import Callable
from typing import Any

from daphne.http_protocol import HTTPFactory, WebRequest
from daphne.server import Server
from daphne.ws_protocol import WebSocketProtocol
from twisted.internet import defer
from twisted.internet import reactor as _reactor

from core.background import CannotStart
from core.limits import MAX_BODY_BYTES, MAX_UNSENT_BYTES
from sobesobe_site.asgi import application as gate
from sobesobe_site.server.gate import body_too_large

reactor: Any = _reactor

_LINGER_SECONDS = 5
_UNREAD_FRAMES = 8


class CappedRequest(WebRequest):
    """Refuses an oversized body as it arrives. daphne would store all of it before the application saw any."""

    _received = 0
    _refused = False

    def gotLength(self, length: int | None) -> None:
        super().gotLength(0)
        if length is not None and length > MAX_BODY_BYTES:
            self._refuse()

    def handleContentChunk(self, data: bytes) -> None:
        self._received += len(data)
        if self._received > MAX_BODY_BYTES:
            self._refuse()
        elif not self._refused:
            super().handleContentChunk(data)

    def requestReceived(self, command: bytes, path: bytes, version: bytes) -> None:
        if self._refused:
            self.channel.transport.loseConnection()
        else:
            super().requestReceived(command, path, version)

    def _refuse(self) -> None:
        if self._refused:
            return
        self._refused = True
        body = body_too_large(self.channel._path.partition(b"?")[0].decode("latin-1"))
        head = b"HTTP/1.1 413 Content Too Large\r\nContent-Type: application/json\r\nConnection: close\r\n"
        transport = self.channel.transport
        transport.write(b"%bContent-Length: %d\r\n\r\n%b" % (head, len(body), body))
        # Closing at once would reset the connection under a client that is still sending, and lose it this answer.
        reactor.callLater(_LINGER_SECONDS, transport.abortConnection)


class CappedFactory(HTTPFactory):
    def buildProtocol(self, addr: Any) -> Any:
        protocol = super().buildProtocol(addr)
        protocol.requestFactory = CappedRequest
        return protocol

    def log(self, request: Any) -> None:
        """daphne throws Twisted's access log away, so it need not be written."""


class PacedSocket(WebSocketProtocol):
    """Stops reading while the application is behind, and drops a client that is. daphne would queue without end."""

    _paused = False
    # Autobahn copies these options from the factory, and then pretty-prints them for a log that is off.
    CONFIG_ATTRS = ()

    def connectionMade(self) -> None:
        for name in WebSocketProtocol.CONFIG_ATTRS:
            if not hasattr(self, name):
                setattr(self, name, getattr(self.factory, name))
        super().connectionMade()

    def dataReceived(self, data: bytes) -> None:
        """As Autobahn's own, which first colours a line for that log."""
        self._dataReceived(data)

    def onMessage(self, payload: bytes, isBinary: bool) -> None:
        super().onMessage(payload, isBinary)
        if not self._paused and self.application_queue.qsize() > _UNREAD_FRAMES:
            self._paused = True
            self.transport.pauseProducing()
            self._resume_when_read()

    def send_text(self, text: str) -> None:
        """Straight to the socket when nothing is waiting, which spares a round of the reactor."""
        if self.state != self.STATE_OPEN:
            return
        transport, frame = self.transport, _text_frame(text.encode())
        # Twisted tells only a connection's one producer that its buffer is full, and daphne has taken that place.
        unsent = len(transport.dataBuffer) + transport._tempDataLen
        if unsent > MAX_UNSENT_BYTES:
            self.dropConnection(abort=True)
            return
        sent = 0 if unsent else transport.writeSomeData(frame)
        if not isinstance(sent, int):  # the connection is lost, which the reactor is about to notice
            return
        if sent < len(frame):
            transport.write(frame[sent:])

    def _resume_when_read(self) -> None:
        if self.state == self.STATE_OPEN and not self.application_queue.empty():
            reactor.callLater(0.02, self._resume_when_read)
        else:
            self._paused = False
            self.transport.resumeProducing()


def _text_frame(payload: bytes) -> bytes:
    """RFC 6455, section 5.2: final, text, unmasked."""
    size = len(payload)
    if size < 126:
        return struct.pack("!BB", 0x81, size) + payload
    return (struct.pack("!BBH", 0x81, 126, size) if size < 2**16 else struct.pack("!BBQ", 0x81, 127, size)) + payload


class SiteServer(Server):
    #: Why the server could not start, if it could not.
    failure = ""

    def __init__(self, *args: Any, on_ready: Callable[[int], None] | None = None, **options: Any) -> None:
        # By default daphne closes every socket after a day.
        super().__init__(*args, **{**options, "websocket_timeout": -1})
        self._on_ready = on_ready
        self._ports: list[Any] = []

    def listen_success(self, port: Any) -> None:
        super().listen_success(port)
        self.ws_factory.protocol = PacedSocket
        port.factory = CappedFactory(self)
        port.factory.doStart()
        self._ports.append(port)
        reactor.callLater(0, lambda: setattr(self, "_opening", asyncio.ensure_future(self._open(port))))

    def listen_error(self, failure: Any) -> None:
        self.failure = failure.getErrorMessage()
        self.stop()

    async def _open(self, port: Any) -> None:
        if self.signal_handlers and hasattr(signal, "SIGCHLD"):
            # Twisted starts no process here. Its handler, removed at the stop, would race with a bot worker's exit.
            signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        try:
            await gate.open()
        except Exception as failure:
            self.failure = str(failure)
            self.stop()
            if not isinstance(failure, CannotStart):
                raise
        else:
            if self._on_ready:
                self._on_ready(port.getHost().port)

    def kill_all_applications(self) -> Any:
        """daphne calls this as the reactor stops, and waits for it."""
        return defer.Deferred.fromFuture(asyncio.ensure_future(self._close()))

    async def _close(self) -> None:
        for port in self._ports:
            port.stopListening()
        await gate.close()
        for details in self.connections.values():
            if task := details.get("application_instance"):
                task.cancel()
        await asyncio.sleep(0.1)  # for the last replies to leave Twisted's buffers

    async def handle_reply(self, protocol: Any, message: dict[str, Any]) -> None:
        if message["type"] == "websocket.send" and message.get("text"):
            protocol.send_text(message["text"])
        else:
            await super().handle_reply(protocol, message)


def serve(host: str, port: int, on_ready: Callable[[int], None]) -> None:
    interface = host.replace(":", r"\:")
    server = SiteServer(gate, [f"tcp:port={port}:interface={interface}:backlog=1024"], on_ready=on_ready)
    server.run()
    if server.failure:
        raise CannotStart(server.failure)
