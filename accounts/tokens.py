"""Bearer tokens. Each carries a keyed digest of its user's password hash, so a new password ends the old ones."""

from dataclasses import dataclass

from django.db import transaction
from django.utils.crypto import constant_time_compare, salted_hmac
from rest_framework_simplejwt.exceptions import ExpiredTokenError, TokenError
from rest_framework_simplejwt.tokens import AccessToken, RefreshToken, Token

from accounts import personal_tokens
from accounts.access import admitted_user, signed_out, why_not_admitted
from accounts.models import User
from core.refusals import Refusal, Unauthenticated


@dataclass(frozen=True)
class Tokens:
    access: str
    refresh: str
    expires_in: int = int(AccessToken.lifetime.total_seconds())
    scheme: str = "Bearer"


def issue(user: User) -> Tokens:
    # Not `for_user`, which would store the token: only spent ones need a row.
    refresh = RefreshToken()
    refresh.payload.update(sub=str(user.uuid), user_id=user.pk, stamp=_stamp(user))
    return Tokens(access=str(refresh.access_token), refresh=str(refresh))


def bearer_of(access: str) -> User:
    """Of an access token, or of a personal one."""
    if access.startswith(personal_tokens.PREFIX):
        return personal_tokens.bearer_of(access)
    try:
        return _holder(_read(AccessToken, access))
    except ExpiredTokenError:
        raise Unauthenticated("TOKEN_EXPIRED", "The access token has expired. Refresh it.") from None
    except TokenError:
        raise Unauthenticated("TOKEN_INVALID", "This is not a valid access token.") from None


def rotate(refresh: str) -> Tokens:
    """Trade a refresh token, once, for a new pair."""
    try:
        token = _read(RefreshToken, refresh)
        user = _holder(token)
    except (TokenError, Refusal):
        raise _bad_refresh_token() from None
    if not _spend(token):
        raise _bad_refresh_token()
    return issue(user)


def revoke(refresh: str, *, user: User) -> None:
    try:
        token = _read(RefreshToken, refresh)
    except TokenError:
        raise _bad_refresh_token() from None
    if token.get("user_id") != user.pk:
        raise _bad_refresh_token()
    _spend(token)


def _read(kind: type[Token], text: str) -> Token:
    if not text.isascii():
        raise TokenError
    return kind(text)  # type: ignore[arg-type]  # simplejwt's annotation asks for a Token, its code for text


def _spend(token: Token) -> bool:
    """Whether this call was the one that spent it. The unique row settles two that come at the same moment."""
    with transaction.atomic():
        return bool(token.blacklist()[1])  # type: ignore[attr-defined]


def _holder(token: Token) -> User:
    user_id = token.get("user_id", 0)
    if (user := admitted_user(user_id)) is None:
        raise why_not_admitted(user_id)
    if not constant_time_compare(token.get("stamp", ""), _stamp(user)):
        raise signed_out()
    return user


def _stamp(user: User) -> str:
    return salted_hmac(__name__, user.password, algorithm="sha256").hexdigest()[:24]


def _bad_refresh_token() -> Refusal:
    return Unauthenticated("REFRESH_TOKEN_INVALID", "This refresh token is not valid, or was used. Sign in again.")
