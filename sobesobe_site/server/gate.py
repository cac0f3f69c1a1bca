"""What every connection passes first, under any server: who is calling, how much they send, and whether we are open."""

import asyncio
import contextvars
from contextlib import AsyncExitStack, suppress
from ipaddress import ip_address
from typing import Any

import orjson
from django.conf import settings
from django.urls import Resolver404, resolve

from core import background
from core.callers import header
from core.limits import MAX_BODY_BYTES, too_large
from core.refusals import Refusal
from sobesobe_site.middleware import plain_api_path

_REQUESTS_GRACE_SECONDS = 10
_GOODBYES_GRACE_SECONDS = 2


class Gate:
    def __init__(self, inner: Any) -> None:
        self._inner = inner
        self._services = AsyncExitStack()
        self._opening: asyncio.Task[None] | None = None
        self._inside = {"http": 0, "websocket": 0}

    async def open(self) -> None:
        """Start the background work. Under a server that never says when it starts, the first connection does."""
        if self._opening is None:
            work = self._services.enter_async_context(background.running())
            self._opening = asyncio.get_running_loop().create_task(work, context=contextvars.Context())
        await asyncio.shield(self._opening)

    async def close(self) -> None:
        """Finish the requests that were accepted, then tell every listener to connect again."""
        await self._emptied("http", _REQUESTS_GRACE_SECONDS)
        await self._services.aclose()
        await self._emptied("websocket", _GOODBYES_GRACE_SECONDS)

    async def _emptied(self, kind: str, seconds: float) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                while self._inside[kind]:  # noqa: ASYNC110
                    await asyncio.sleep(0.02)

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        if scope["type"] == "lifespan":
            await self._lifespan(receive, send)
            return
        if not (self._opening and self._opening.done()):
            await self.open()
        scope = _from_real_caller(scope)
        if scope["type"] == "http":
            if (body := await _capped(scope, receive, send)) is None:
                return
            scope, receive = _with_length(scope, len(body)), _giving(body, receive)
        # A long poll waits as a socket does, and ends when the services do.
        kind = "websocket" if scope["path"].startswith("/socket.io") else scope["type"]
        self._inside[kind] += 1
        try:
            await self._inner(scope, receive, send)
        finally:
            self._inside[kind] -= 1

    async def _lifespan(self, receive: Any, send: Any) -> None:
        await receive()
        await self.open()
        await send({"type": "lifespan.startup.complete"})
        await receive()
        await self.close()
        await send({"type": "lifespan.shutdown.complete"})


def _from_real_caller(scope: Any) -> Any:
    """Believe forwarded headers only from a trusted proxy, and only as far back as the chain is trusted."""
    if not settings.TRUSTED_PROXIES or not scope.get("client") or not _is_trusted(scope["client"][0]):
        return scope
    hops = [hop.strip() for hop in header(scope, b"x-forwarded-for").split(",") if hop.strip()] or [scope["client"][0]]
    caller = next((hop for hop in reversed(hops) if not _is_trusted(hop)), hops[0])
    scope = {**scope, "client": (caller[:45], 0)}
    if header(scope, b"x-forwarded-proto").rpartition(",")[2].strip() == "https":
        scope["scheme"] = "https" if scope["type"] == "http" else "wss"
    return scope


def _is_trusted(host: str) -> bool:
    try:
        address = ip_address(host)
    except ValueError:
        return False
    return any(address in network for network in settings.TRUSTED_PROXIES)


def body_too_large(path: str) -> bytes:
    return in_its_doors_shape(path, too_large("request body", MAX_BODY_BYTES))


def in_its_doors_shape(path: str, refusal: Refusal) -> bytes:
    write = Refusal.envelope
    with suppress(Resolver404):
        door = getattr(resolve(plain_api_path(path)).func, "cls", None)
        if door and hasattr(door, "error_body"):
            write = door().error_body
    return orjson.dumps(write(refusal))


def _with_length(scope: Any, length: int) -> Any:
    """Django and Engine.IO read as much as `Content-Length` says, and a chunked or HTTP/2 body comes without one."""
    if not length or header(scope, b"content-length") == str(length):
        return scope
    others = [pair for pair in scope["headers"] if pair[0] not in (b"content-length", b"transfer-encoding")]
    return {**scope, "headers": [*others, (b"content-length", b"%d" % length)]}


def _giving(body: bytes, receive: Any) -> Any:
    unread = [{"type": "http.request", "body": body}]

    async def receive_again() -> Any:
        return unread.pop() if unread else await receive()

    return receive_again


async def _capped(scope: Any, receive: Any, send: Any) -> bytes | None:
    """The whole body. None if it is too large, and has been refused, or if its sender has gone."""
    declared = header(scope, b"content-length")
    body, size = bytearray(), int(declared) if declared.isdecimal() and len(declared) < 20 else 0
    while size <= MAX_BODY_BYTES:
        part = await receive()
        if part["type"] != "http.request":
            return None
        body += part.get("body", b"")
        size = len(body)
        if size <= MAX_BODY_BYTES and not part.get("more_body"):
            return bytes(body)
    answer = body_too_large(scope["path"])
    headers = [(b"content-type", b"application/json"), (b"content-length", b"%d" % len(answer))]
    await send({"type": "http.response.start", "status": 413, "headers": headers})
    await send({"type": "http.response.body", "body": answer})
    return None
