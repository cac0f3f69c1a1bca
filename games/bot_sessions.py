"""What the bot servers share: sessions in the database, their limits, and the operator's optional key."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any, TypeVar

from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from rest_framework.permissions import BasePermission
from rest_framework.request import Request
from rest_framework.views import APIView

from core.callers import bears_key
from core.limits import ALL_SESSIONS, CALLER_SESSIONS
from core.refusals import Forbidden, NotFound, Unauthenticated
from games.models import BotSession
from lobby.catalog import check_offered

Answer = TypeVar("Answer")

IDLE_LIMIT = timedelta(minutes=30)
MAX_TOKEN_LENGTH = 200


class HasBotKey(BasePermission):
    """For views with `authentication_classes = []`."""

    def has_permission(self, request: Request, view: APIView) -> bool:
        if settings.BOT_API_KEY and not bears_key(request, settings.BOT_API_KEY):
            raise Unauthenticated("TOKEN_INVALID", "Send this server's key as `Authorization: Bearer <key>`.")
        if not settings.BOT_API_KEY and not settings.GUESTS:
            raise Forbidden("FORBIDDEN", "This site is for its members, and has no SOBESOBE_BOT_API_KEY for others.")
        return True


@transaction.atomic
def open_session(*, game: str, token: str, caller: str, state: Any) -> None:
    """Start a session, or start this caller's session of the same token afresh."""
    check_offered(game)
    key = {"game": game, "token": token, "caller": caller}
    if not _live().filter(**key).exists():
        CALLER_SESSIONS.check(_live().filter(caller=caller).count())
        ALL_SESSIONS.check(_live().count())
    fresh = {"state": state, "used_at": timezone.now()}
    BotSession.objects.update_or_create(**key, create_defaults=fresh, defaults={**fresh, "version": F("version") + 1})


def in_session(
    change: Callable[[Any], tuple[Any, Answer]], *, game: str, token: str, caller: str | None = None
) -> Answer:
    """Store the state that `change(state)` returns, and give its answer. `caller` is for tokens that callers pick.

    No lock is held while `change` thinks. If another call has changed the session meanwhile it runs again, so calls
    take turns. If it raises, the session stays as it was.
    """
    while True:
        session = _named(game, token, caller).first()
        if session is None:
            raise NotFound("SESSION_NOT_FOUND", "There is no such session. It may have expired.")
        state, answer = change(session.state)
        unchanged = BotSession.objects.filter(pk=session.pk, version=session.version)
        if unchanged.update(state=state, version=session.version + 1, used_at=timezone.now()):
            return answer


def close_session(*, game: str, token: str, caller: str | None = None) -> None:
    _named(game, token, caller).delete()


def _named(game: str, token: str, caller: str | None) -> QuerySet[BotSession]:
    if "\0" in token:
        return BotSession.objects.none()
    sessions = _live().filter(game=game, token=token)
    return sessions if caller is None else sessions.filter(caller=caller)


def _live() -> QuerySet[BotSession]:
    return BotSession.objects.filter(used_at__gte=timezone.now() - IDLE_LIMIT)


def delete_idle_sessions() -> None:
    BotSession.objects.filter(used_at__lt=timezone.now() - IDLE_LIMIT).delete()
