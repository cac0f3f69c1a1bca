"""HTTP to a bot server that may be slow, dead or hostile: each call ends in bounded time and memory."""

import asyncio
import json
from dataclasses import dataclass
from functools import cache
from typing import Any

import httpx

from games.engine.bots import PlayerError, Unreachable

MAX_REPLY_BYTES = 16 * 1024

# Loading the certificates takes far longer than a request.
_certificates = cache(httpx.create_ssl_context)


@dataclass(frozen=True)
class Patience:
    """Seconds for one attempt at each kind of call, how many attempts, and the first wait between two."""

    decision: float = 30
    notification: float = 5
    attempts: int = 3
    backoff: float = 0.25


class Outage(PlayerError):
    """A timeout, a broken connection or a 5xx: the failures that are worth another attempt."""


class BadStatus(PlayerError):
    """An answer that is not a 2xx."""


class ServerError(BadStatus, Outage):
    pass


class NoConnection(Outage, Unreachable):
    pass


def sessions_url(base: str) -> str:
    """A base that ends in `/api` or `/` means the same as one that does not."""
    return base.rstrip("/").removesuffix("/api") + "/api/sessions"


def quoted(reply: bytes) -> str:
    """A stranger's words, made short and safe for a terminal or a log."""
    return ascii(reply[:200].decode(errors="replace")) if reply else "an empty body"


def parsed(reply: bytes) -> dict[str, Any]:
    """The reply's JSON object, which is empty if it holds none."""
    try:
        value = json.loads(reply)
    except (ValueError, RecursionError):
        return {}
    return value if isinstance(value, dict) else {}


class Link:
    def __init__(self, base: str, patience: Patience, key: str = "") -> None:
        self._url = sessions_url(base)
        self._patience = patience
        # Replies are read raw, so that a compressed one cannot outgrow the cap.
        headers = {"Accept-Encoding": "identity"} | ({"Authorization": f"Bearer {key}"} if key else {})
        self._http = httpx.AsyncClient(
            headers=headers, verify=_certificates(), follow_redirects=False, trust_env=False, timeout=None
        )

    async def call(self, method: str, path: str, body: dict[str, Any] | None, seconds: float) -> bytes:
        """The body of a 2xx reply. Anything else raises a `PlayerError`."""
        for attempt in range(self._patience.attempts - 1):
            try:
                return await self._attempt(method, path, body, seconds)
            except Outage:
                await asyncio.sleep(self._patience.backoff * 2**attempt)
        return await self._attempt(method, path, body, seconds)

    async def close(self) -> None:
        await self._http.aclose()

    async def _attempt(self, method: str, path: str, body: dict[str, Any] | None, seconds: float) -> bytes:
        request, reply = f"{method} /api/sessions{path}", b""
        try:
            # One deadline for the whole exchange: httpx's own start again with each byte that trickles in.
            async with asyncio.timeout(seconds), self._http.stream(method, self._url + path, json=body) as response:
                async for chunk in response.aiter_raw():
                    reply += chunk
                    if len(reply) > MAX_REPLY_BYTES:
                        break
        except TimeoutError:
            raise Outage(f"{request} got no answer within {seconds:g} s") from None
        except (httpx.InvalidURL, httpx.UnsupportedProtocol, UnicodeError) as error:
            raise PlayerError(f"{request} could not be sent: {error}") from error
        except httpx.HTTPError as error:
            outage = NoConnection if isinstance(error, httpx.ConnectError) else Outage
            raise outage(f"{request} failed: {type(error).__name__} {quoted(str(error).encode())}") from error
        if not response.is_success:
            failure = ServerError if response.is_server_error else BadStatus
            raise failure(f"{request} answered {response.status_code} with {quoted(reply)}")
        if len(reply) > MAX_REPLY_BYTES:
            raise PlayerError(f"{request} answered with more than {MAX_REPLY_BYTES} bytes")
        return reply
