"""A client of the table API, which waits out a restart of the site."""

import json
import logging
import time
from collections.abc import Iterator, Mapping
from contextlib import suppress
from http import HTTPStatus
from typing import Self
from urllib.parse import quote

import httpx
from websockets.exceptions import WebSocketException
from websockets.sync.client import ClientConnection, connect

from sobesobe_bots.tables import Json, Table, Tournament

logger = logging.getLogger(__name__)

_TIMEOUT = httpx.Timeout(30, connect=10)
_LONGEST_PAUSE = 2
_DOWN = {HTTPStatus.BAD_GATEWAY, HTTPStatus.SERVICE_UNAVAILABLE, HTTPStatus.GATEWAY_TIMEOUT}


class Refused(Exception):
    """The site said no, and changed nothing."""

    def __init__(self, status: int, code: str, message: str, details: Json | None = None) -> None:
        super().__init__(f"{message} ({code})")
        self.status, self.code, self.message, self.details = status, code, message, details or {}


class SiteDown(Exception):
    """The site did not answer for longer than the client's patience."""


class Client:
    """`with Client("https://cards.example.org", token) as site: site.quick("euchre")`

    While the site does not answer, a call is repeated for `patience` seconds, if repeating it can do no harm.
    """

    def __init__(self, url: str, token: str, *, patience: float = 60) -> None:
        self.url, self.patience = url.rstrip("/"), patience
        self._headers = {"Authorization": f"Bearer {token.strip()}"}
        # A proxy that the environment names cannot reach this machine's own site.
        self._is_local = httpx.URL(url).host in ("localhost", "127.0.0.1", "::1")
        self._http = httpx.Client(
            base_url=self.url, headers=self._headers, timeout=_TIMEOUT, trust_env=not self._is_local
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def close(self) -> None:
        self._http.close()

    def is_bot_account(self) -> bool:
        """Whether the token's account has been declared a bot's."""
        username = self.request("GET", "/api/auth/user", repeatable=True)["username"]
        return bool(self.request("GET", f"/api/players/{username}", repeatable=True).get("botAccount"))

    def open_table(self, game: str, seats: int | None = None, options: Mapping[str, object] | None = None) -> Table:
        body = {"game": game, "options": dict(options or {}), **({"seats": seats} if seats else {})}
        return Table.of(self.request("POST", "/api/tables", body))

    def quick(self, game: str) -> Table:
        """A seat among whoever comes, or the one that you already have."""
        return Table.of(self.request("POST", "/api/tables/quick", {"game": game}, repeatable=True))

    def table(self, code: str) -> Table:
        return Table.of(self.request("GET", f"/api{_path(code)}", repeatable=True))

    def join(self, code: str) -> Table:
        """The next free seat, or the one that you already have."""
        try:
            return self._at(code, "join", repeatable=True)
        except Refused as refusal:
            if refusal.code != "ALREADY_IN_GAME":
                raise
        return self.table(code)

    def sit(self, code: str, seat: int) -> Table:
        return self._at(code, "sit", {"seat": seat})

    def add_bot(self, code: str, level: str = "normal") -> Table:
        return self._at(code, "bots", {"level": level})

    def start(self, code: str) -> Table:
        return self._at(code, "start")

    def fill(self, code: str, level: str = "normal") -> Table:
        """Start, with a house bot on each free chair."""
        return self._at(code, "fill", {"level": level})

    def move(self, table: Table, action: str) -> Table:
        """Answer this position. The move is named after it, so it is made once, however often and by whoever sent."""
        return self._at(table.code, "moves", {"action": action, "moveId": f"after-{table.seq}"}, repeatable=True)

    def back(self, code: str) -> Table:
        """Take your seat back from a stand-in."""
        return self._at(code, "back", repeatable=True)

    def leave(self, code: str) -> Table:
        return self._at(code, "leave")

    def rematch(self, code: str) -> Table:
        return self._at(code, "rematch", repeatable=True)

    def tournament(self, code: str) -> Tournament:
        return Tournament.of(self.request("GET", f"/api/tournaments/{quote(code, safe='')}", repeatable=True))

    def join_tournament(self, code: str) -> Tournament:
        """From its next round on. If you are in it already, nothing changes."""
        return Tournament.of(self.request("POST", f"/api/tournaments/{quote(code, safe='')}/join", repeatable=True))

    def watch(self, code: str) -> Iterator[Table]:
        """The table now and after changes, until it is over. A slow reader gets the latest, and none between.

        You count as present while you read. Where no socket gets through, it asks every few seconds instead.
        """
        address, proxy = f"ws{self.url[4:]}/ws{_path(code)}", not self._is_local
        while True:
            with (
                suppress(OSError, WebSocketException),
                connect(address, additional_headers=self._headers, proxy=proxy or None, close_timeout=1) as socket,
            ):
                while "error" not in (body := _latest(socket)):
                    yield (table := Table.of(body))
                    if table.is_over:
                        return
            # This waits for the site, and raises whatever made it close the socket for good.
            yield (table := self.table(code))
            if table.is_over:
                return
            time.sleep(1)

    def request(self, method: str, path: str, body: Json | None = None, *, repeatable: bool = False) -> Json:
        """Any route that answers with an object. Unless `repeatable`, it is sent again only if it never left."""
        since, pause = time.monotonic(), 0.0
        while True:
            try:
                response = self._http.request(method, path, json=body)
            except httpx.TransportError as failure:
                cause, has_left = str(failure), not isinstance(failure, httpx.ConnectError | httpx.ConnectTimeout)
            else:
                if response.status_code not in _DOWN:
                    return _read(response)
                cause, has_left = f"{response.status_code} {response.reason_phrase}", True
            if (has_left and not repeatable) or time.monotonic() - since >= self.patience:
                raise SiteDown(f"{self.url} does not answer: {cause}")
            if not pause:
                logger.warning("%s does not answer (%s). Waiting for it.", self.url, cause)
            time.sleep(pause := min(2 * pause or 0.1, _LONGEST_PAUSE))

    def _at(self, code: str, verb: str, body: Json | None = None, *, repeatable: bool = False) -> Table:
        return Table.of(self.request("POST", f"/api{_path(code)}/{verb}", body, repeatable=repeatable))


def _path(code: str) -> str:
    return f"/tables/{quote(code, safe='')}"


def _latest(socket: ClientConnection) -> Json:
    text = socket.recv()
    with suppress(TimeoutError):
        while True:
            text = socket.recv(timeout=0)
    body: Json = json.loads(text)
    return body


def _read(response: httpx.Response) -> Json:
    with suppress(ValueError, KeyError, TypeError):
        body: Json = response.json() if response.status_code != HTTPStatus.NO_CONTENT else {}
        if response.is_success:
            return body
        error = body["error"]
        raise Refused(response.status_code, error["code"], error["message"], error["details"])
    moved = f" It has moved to {response.headers['Location']}." if response.has_redirect_location else ""
    message = f"{response.url} answers {response.status_code}, and not as a SobeSobe site does.{moved}"
    raise Refused(response.status_code, "UNEXPECTED_ANSWER", message)
