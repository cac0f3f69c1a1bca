"""The one check of a password, behind the API, the pages and the admin alike."""

from typing import Any

from asgiref.sync import sync_to_async
from django.contrib.auth.backends import ModelBackend
from django.contrib.auth.hashers import make_password
from django.http import HttpRequest

from accounts.access import ban_on, banned
from accounts.models import User
from doors.callers import address_of
from doors.limits import FAILED_SIGN_INS
from sobesobe_site.errors import Forbidden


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
        FAILED_SIGN_INS.check(*attempt)
        if user is None:
            make_password(password)  # so that an unknown name takes as long as a wrong password
        elif user.check_password(password) and user.is_active:
            if ban := ban_on(user.pk):
                raise banned(ban, Forbidden, "FORBIDDEN")
            return user
        FAILED_SIGN_INS.spend(*attempt)
        return None

    def get_user(self, user_id: int) -> User | None:
        return User.objects.admitted().filter(pk=user_id).first()

    async def aget_user(self, user_id: int) -> User | None:
        return await sync_to_async(self.get_user)(user_id)
