"""A remote bot as a `Player`: one session on its server, for one seat of one match."""

import json
from collections import Counter
from collections.abc import Sequence
from typing import Any
from urllib.parse import quote
from uuid import uuid4

from games.engine.bots import PlayerError
from games.engine.events import Event
from games.giretra.actions import CUT_POSITIONS, Action
from games.giretra.contract import messages, wire
from games.giretra.contract.link import Link, Patience, parsed, quoted
from games.giretra.state import Phase
from games.giretra.view import View

#: After so many failed calls of one kind in a row, that kind is given up for the rest of the session.
MAX_FAILURES = 3


class RemotePlayer:
    def __init__(self, url: str, *, match_id: str = "", key: str = "", patience: Patience | None = None) -> None:
        self._patience = patience or Patience()
        self._link = Link(url, self._patience, key)
        self._match_id = match_id or str(uuid4())
        self._failures: Counter[str] = Counter()
        #: The open session's path. Without one, the next call opens a session.
        self.session = ""

    async def observe(self, view: View, events: Sequence[Event]) -> None:
        errors = []
        for message in messages.notifications(view, events):
            if self._failures["notification"] < MAX_FAILURES:
                try:
                    await self._send(view, message, "notification", self._patience.notification)
                except PlayerError as error:
                    errors.append(error)
        if errors:
            raise type(errors[0])("; ".join(map(str, errors)))

    async def choose(self, view: View, legal: Sequence[Any]) -> Any:
        path, body = messages.question(view, legal)
        if self._failures["decision"] >= MAX_FAILURES:
            raise PlayerError(f"{path} was not asked: the last {MAX_FAILURES} decisions got no answer")
        reply = await self._send(view, (path, body), "decision", self._patience.decision)
        answer = parsed(reply)
        for action in legal:
            if _says(answer, wire.action(action)):
                return action
        raise PlayerError(f"{path} answered {quoted(reply)}, but {_expectation(view, legal)}")

    async def close(self) -> None:
        try:
            await self.end_session()
        finally:
            await self.disconnect()

    async def end_session(self) -> None:
        session, self.session = self.session, ""
        if session:
            self._failures.clear()
            await self._link.call("DELETE", session, None, self._patience.notification)

    async def disconnect(self) -> None:
        await self._link.close()

    async def _send(self, view: View, message: messages.Message, kind: str, seconds: float) -> bytes:
        path, body = message
        self._failures[kind] += 1
        self.session = self.session or await self._open(view)
        reply = await self._link.call("POST", f"{self.session}/{path}", body, seconds)
        self._failures[kind] = 0
        return reply

    async def _open(self, view: View) -> str:
        """Create the session, and give its path."""
        assert view.seat is not None, "a player has a seat"
        body = {"position": wire.POSITIONS[view.seat], "matchId": self._match_id}
        reply = await self._link.call("POST", "", body, self._patience.decision)
        name = parsed(reply).get("sessionId")
        # The name becomes one segment of a path, where dots alone would lead elsewhere.
        if not isinstance(name, str) or not name.strip("."):
            raise PlayerError(f"POST /api/sessions answered {quoted(reply)}, but a sessionId string was expected")
        return "/" + quote(name, safe="", errors="replace")


def _says(answer: wire.Json, option: wire.Json) -> bool:
    """Whether the answer has the option's fields. Other fields are ignored, but `1` is not `true`."""
    return all(type(answer.get(name)) is type(value) and answer[name] == value for name, value in option.items())


def _expectation(view: View, legal: Sequence[Action]) -> str:
    if view.phase is Phase.CUT:
        return f"a cut is an integer position from {CUT_POSITIONS[0]} to {CUT_POSITIONS[-1]} and a boolean fromTop"
    return f"the valid answers were {json.dumps([wire.action(action) for action in legal])}"
