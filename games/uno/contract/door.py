"""What the UNO routes share: finding the table, and saying no as the contract does."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import Any, cast

from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.views.signed_in import SignedInViewSet
from core.error_responses import as_refusal
from core.openapi import SIGNED_IN, Description, describe, merged
from core.refusals import Refusal
from games.uno.contract.rooms import CONTRACT_RULES, notify
from games.uno.game import GAME
from lobby.finding import table_by_id
from lobby.models import Table

_LOBBY_CODES = {"GAME_FULL": "LOBBY_FULL", "GAME_NOT_FOUND": "LOBBY_NOT_FOUND"}


class UnoViewSet(SignedInViewSet):
    #: Whether a refusal is a `lobby:error`, or else a `game:error`.
    in_lobby = False
    #: By code, the refusals to which the contract gives another status than the site does.
    statuses: Mapping[str, HTTPStatus] = {}

    @classmethod
    def answer(cls, action: str, request: Request, **path: int) -> Response:
        """Take over a request from the view of a route that another contract shares."""
        door = cls(request=request, kwargs=path)
        try:
            return cast(Response, getattr(door, action)(request, **path))
        except Exception as failure:
            return door.handle_exception(failure)

    def table(self, table_id: int, *, any_rules: bool = False) -> Table:
        table = table_by_id(GAME.name, user_id=self.user.pk, pk=table_id)
        if not any_rules:
            CONTRACT_RULES.check(table.options)
        return table

    def handle_exception(self, exc: Exception) -> Response:
        refusal = as_refusal(exc)
        if refusal is None or refusal.status >= HTTPStatus.INTERNAL_SERVER_ERROR:
            return super().handle_exception(exc)
        refusal.status = self.statuses.get(refusal.code, refusal.status)
        if self.in_lobby:
            refusal.code = _LOBBY_CODES.get(refusal.code, refusal.code)
        if self.request.method not in SAFE_METHODS and self.request.successful_authenticator:
            notify(self.user.pk, *self._error_event(refusal))
        return super().handle_exception(refusal)

    def _error_event(self, refusal: Refusal) -> tuple[str, dict[str, str]]:
        if self.in_lobby:
            name, code = "lobby:error", refusal.code if refusal.code in _LOBBY_CODES.values() else "FORBIDDEN"
        else:
            name, code = "game:error", "FORBIDDEN" if refusal.status == HTTPStatus.FORBIDDEN else "INVALID_MOVE"
        return name, {"code": code, "message": refusal.message}


def route(
    name: str,
    summary: str,
    answers: dict[int, Any],
    request: Any = None,
    example: Any = None,
    *,
    refuses: Mapping[int, str],
    **more: Any,
) -> Description:
    codes = merged({403: "", 404: "", 409: ""}, refuses, SIGNED_IN)
    more |= {"tags": ["UNO"], "operation_id": f"uno_{name}"}
    return describe(summary, takes=request, example=example, gives=answers, refuses=codes, **more)
