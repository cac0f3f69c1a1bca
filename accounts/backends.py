"""The one check of a password, behind the API, the pages and the admin alike."""

from threading import Lock
from typing import Any

from asgiref.sync import sync_to_async
from django.contrib.auth.backends import ModelBackend
from django.contrib.auth.hashers import make_password
from django.http import HttpRequest

from accounts.access import admitted_user, check_not_banned
from accounts.models import User
from core.callers import address_of
from core.limits import FAILED_SIGN_INS
from core.text import spellings

# Guesses at one account go one at a time, or many sent at once would all pass before the first was counted.
_turnstiles = [Lock() for _ in range(256)]


class Backend(ModelBackend):
    def authenticate(
        self, request: HttpRequest | None, username: str | None = None, password: str | None = None, **kwargs: Any
    ) -> User | None:
        """By name or e-mail address. Raises a refusal past the limit on failures, and for a banned user."""
        name = username or kwargs.get("email")
        if not name or password is None:
            return None
        user = (User.objects.with_email(name) if "@" in name else User.objects.named(name)).first()
        attempt = (user.pk if user else f"?{name.strip().lower()}", address_of(request) if request else "")
        with _turnstiles[hash(attempt) % len(_turnstiles)]:
            FAILED_SIGN_INS.check(*attempt)
            for spelling in spellings(password) if user is None else ():
                make_password(spelling)  # so that an unknown name takes as long as a wrong password
            if user is None or not user.check_password(password) or not user.is_active:
                FAILED_SIGN_INS.spend(*attempt)
                return None
        check_not_banned(user.pk)
        return user

    def get_user(self, user_id: int) -> User | None:
        return admitted_user(user_id)

    async def aget_user(self, user_id: int) -> User | None:
        return await sync_to_async(self.get_user)(user_id)
