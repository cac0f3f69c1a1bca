"""Signing a program in with an ID token from the site's OpenID Connect provider."""

import logging
import time
from dataclasses import dataclass
from typing import Any

import jwt
from allauth.socialaccount.adapter import get_adapter
from allauth.socialaccount.models import SocialAccount
from django.conf import settings
from django.db import transaction
from rest_framework.exceptions import ValidationError

from accounts.access import check_not_banned
from accounts.admission import check_sign_up_is_open
from accounts.models import User
from accounts.services import save_member
from core.limits import FAILED_SIGN_INS, NEWCOMERS
from core.refusals import NotFound, Unauthenticated, Unavailable
from core.serializers import Email

logger = logging.getLogger(__name__)

Claims = dict[str, Any]

#: No shared secrets: the client holds the same one, and could sign as anybody.
_ALGORITHMS = {f"{family}{bits}" for family in ("RS", "PS", "ES") for bits in (256, 384, 512)} | {"EdDSA"}
_CLOCK_SKEW_SECONDS = 10
#: How long the provider's keys are kept, and how soon a key that is not among them has them fetched again.
_KEPT_SECONDS, _FRESH_SECONDS = 600, 10


@dataclass(frozen=True)
class _Published:
    issuer: str
    keys: list[jwt.PyJWK]
    fetched_at: float

    def key_named(self, key_id: object) -> jwt.PyJWK | None:
        """A provider with one key need not name it."""
        usable = (key for key in self.keys if key.algorithm_name in _ALGORITHMS)
        return next((key for key in usable if key_id in (None, key.key_id)), None)


_published: dict[str, _Published] = {}


def holder_of(id_token: str, *, username: str = "", address: str) -> User:
    """The member whom the provider vouches for. A newcomer becomes one by giving a username."""
    providers: Any = settings.SOCIALACCOUNT_PROVIDERS
    provider = next(iter(providers["openid_connect"]["APPS"]), None)
    if provider is None:
        raise NotFound("NOT_FOUND", "This site has no OpenID Connect provider.")
    FAILED_SIGN_INS.check("id-token", address)
    try:
        claims = _verified(id_token, provider["settings"]["server_url"], provider["client_id"])
    except jwt.PyJWTError as fault:
        FAILED_SIGN_INS.spend("id-token", address)
        code = "TOKEN_EXPIRED" if isinstance(fault, jwt.ExpiredSignatureError) else "TOKEN_INVALID"
        raise Unauthenticated(code, "The ID token is refused: %(cause)s.", cause=str(fault)[:200]) from None
    link = {"provider": provider["provider_id"], "uid": claims["sub"]}
    if known := User.objects.filter(pk__in=SocialAccount.objects.filter(**link).values("user")).first():
        check_not_banned(known.pk)
        return known
    if not username:
        message = "No account is connected to this identity. Send a `username` too, or connect it under Settings."
        raise NotFound("USER_NOT_FOUND", message)
    check_sign_up_is_open()
    NEWCOMERS.spend(address)
    member = User(username=username, email=_address_in(claims))
    member.set_unusable_password()
    with transaction.atomic():
        save_member(member)
        if not SocialAccount.objects.get_or_create(**link, defaults={"user": member})[1]:
            raise ValidationError({"username": ["This identity has just been given an account."]})
    return member


def _verified(id_token: str, server_url: str, client_id: str) -> Claims:
    key_id = jwt.get_unverified_header(id_token).get("kid")
    published = _published_at(server_url, _KEPT_SECONDS)
    if not published.key_named(key_id):
        published = _published_at(server_url, _FRESH_SECONDS)
    if not (key := published.key_named(key_id)):
        raise jwt.InvalidSignatureError("The provider has no such key")
    claims: Claims = jwt.decode(
        id_token,
        key,
        algorithms=[key.algorithm_name],
        issuer=published.issuer,
        audience=client_id,
        leeway=_CLOCK_SKEW_SECONDS,
        options={"require": ["iss", "sub", "aud", "exp"]},
    )
    return claims


def _published_at(server_url: str, oldest: float) -> _Published:
    known = _published.get(server_url)
    if known and time.monotonic() - known.fetched_at < oldest:
        return known
    discovery = server_url if "/.well-known/" in server_url else f"{server_url}/.well-known/openid-configuration"
    try:
        with get_adapter().get_requests_session() as session:
            about = session.get(discovery).json()
            keys = jwt.PyJWKSet(session.get(about["jwks_uri"]).json()["keys"]).keys
        _published[server_url] = _Published(about["issuer"], keys, time.monotonic())
    except (OSError, KeyError, TypeError, jwt.PyJWTError) as failure:  # all of requests' errors are OSErrors
        logger.error("The OpenID Connect provider does not give its keys: %r", failure)
        raise Unavailable("SERVICE_UNAVAILABLE", "The sign-in provider does not answer.") from failure
    return _published[server_url]


def _address_in(claims: Claims) -> str:
    """An account works without one."""
    try:
        return str(Email(max_length=254).run_validation(claims.get("email")))
    except ValidationError:
        return ""
