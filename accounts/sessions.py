"""Django's database sessions, with fewer queries, and with word to a user's sockets when they sign out."""

import secrets
from datetime import datetime
from typing import Any

from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.db.models import QuerySet
from django.utils import timezone

from core import relay
from core.prepared import insert, prepared

#: The relay's topic for "the user with this id has signed out somewhere".
SIGN_OUT_TOPIC = "sign-out"


@prepared
def _live_session(key: Any, now: datetime) -> QuerySet[Session]:
    return Session.objects.filter(session_key=key, expire_date__gt=now)


class SessionStore(db.SessionStore):
    """The class's name is in the signature of every stored session, so it must stay."""

    def _get_session_from_db(self) -> Session | None:
        if found := _live_session(self.session_key, timezone.now()):
            return found[0]
        self._session_key = None
        return None

    def create(self) -> None:
        """With 128 random bits, nobody need look whether the key is taken."""
        self._session_key = secrets.token_hex(16)
        insert(self.create_model_instance(self._get_session(no_load=True)))  # type: ignore[attr-defined]
        self.modified = True

    def cycle_key(self) -> None:
        if self.session_key:  # without one there is nothing to replace, and saving makes it
            super().cycle_key()

    def flush(self) -> None:
        user_id = self.get(SESSION_KEY)
        super().flush()
        if user_id:
            relay.announce(SIGN_OUT_TOPIC, int(user_id))
