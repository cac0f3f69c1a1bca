"""Where django-allauth's pages meet guests, bans and the site's limits."""

import logging
from collections.abc import Callable
from functools import wraps
from typing import Any

import requests
from allauth.account.adapter import DefaultAccountAdapter
from django.contrib.auth import get_user
from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest, HttpResponseBase
from django.urls import reverse

from accounts.access import announce_change, check_not_banned
from accounts.admission import check_sign_up_is_open
from accounts.keepers import keepers
from accounts.models import User
from accounts.ownership import absorb_guest
from accounts.services import save_member
from accounts.verification import mail_is_down
from core.callers import address_of
from core.limits import NEWCOMERS
from core.refusals import Unavailable
from core.refusals import gettext_noop as _

logger = logging.getLogger(__name__)

View = Callable[..., HttpResponseBase]


def allauth_page(view: View) -> View:
    """To allauth a guest is a stranger, who may sign up or in and has no account to manage."""

    @wraps(view)
    def page(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if isinstance(request.user, User) and request.user.is_guest:
            request.user = AnonymousUser()
        try:
            return view(request, *args, **kwargs)
        except requests.RequestException as failure:
            logger.error("The OpenID Connect provider does not answer: %s", failure)
            raise Unavailable("SERVICE_UNAVAILABLE", _("The sign-in provider does not answer.")) from failure

    return page


def _guest_behind(request: HttpRequest) -> User | None:
    user = get_user(request)
    return user if isinstance(user, User) and user.is_guest else None


class AccountAdapter(DefaultAccountAdapter):
    def is_open_for_signup(self, request: HttpRequest) -> bool:
        """Asked for a provider's newcomers too."""
        check_sign_up_is_open()
        return True

    def save_user(self, request: HttpRequest, user: User, form: Any, commit: bool = True) -> User:
        """A guest who signs up stays the same user, so their games go on where they are."""
        NEWCOMERS.spend(address_of(request))
        super().save_user(request, user, form, commit=False)
        user.first_name = user.last_name = ""  # a provider sends them, and we have no use for them
        if guest := _guest_behind(request):
            user.pk, user.uuid, user.date_joined = guest.pk, guest.uuid, guest.date_joined
            user._state.adding = False
        save_member(user)
        for keeper in keepers():
            keeper.renamed(user)
        return user

    def pre_login(self, request: HttpRequest, user: User, **kwargs: Any) -> Any:
        check_not_banned(user.pk)
        return super().pre_login(request, user, **kwargs)

    def login(self, request: HttpRequest, user: User) -> None:
        if request.session.session_key and (guest := _guest_behind(request)):
            absorb_guest(guest, into=user)
        super().login(request, user)

    def is_reauthentication_required(self, **kwargs: Any) -> bool:
        """Someone who signs in through a provider alone has no password to be asked for."""
        return bool(self.request.user.has_usable_password() and super().is_reauthentication_required(**kwargs))

    def set_password(self, user: User, password: str) -> None:
        user.set_password(password)
        user.save(update_fields=["password"])
        announce_change(user)

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("account_settings")

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        try:
            super().send_mail(template_prefix, email, context)
        except OSError as failure:
            raise mail_is_down(failure) from failure
