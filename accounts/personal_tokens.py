"""Tokens that last, for a member's programs. Only a digest of each is stored."""

import hashlib
import secrets
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from accounts.access import announce_change, why_not_admitted
from accounts.models import PersonalToken, User
from core.limits import Quota
from core.prepared import prepared
from core.refusals import Forbidden, NotFound, Unauthenticated
from core.refusals import gettext_noop as _

#: It tells these from access tokens, and lets a scanner find one that has leaked.
PREFIX = "sobe_"
HELD = Quota(20, _("You may have %(limit)s tokens at most. Revoke one first."))
#: How closely the last use is noted. Any closer, and each move would bring a second write.
_NOTED_EVERY = timedelta(minutes=1)


def check_in_person(user: User) -> None:
    """A token that leaks must not be able to take the account, or to outlive its revocation."""
    if user.token_id is not None:
        raise Forbidden("FORBIDDEN", "A personal token cannot make another or change the account. Sign in for that.")


@transaction.atomic
def create(*, user: User, name: str) -> tuple[PersonalToken, str]:
    """The token's row and, this once, its secret."""
    check_in_person(user)
    User.objects.select_for_update(no_key=True).get(pk=user.pk)
    HELD.check(user.personal_tokens.count())
    secret = PREFIX + secrets.token_urlsafe(32)
    return user.personal_tokens.create(name=name, digest=_digest(secret)), secret


@transaction.atomic
def revoke(*, user: User, token_id: int) -> None:
    if token_id != user.token_id:
        check_in_person(user)
    if not user.personal_tokens.filter(pk=token_id).delete()[0]:
        raise NotFound("TOKEN_NOT_FOUND", _("You have no such token."))
    announce_change(user)


def bearer_of(secret: str) -> User:
    digest, now = _digest(secret), timezone.now()
    token = next(iter(_usable(digest, now)), None)
    if token is None:
        if barred := PersonalToken.objects.filter(digest=digest).first():
            raise why_not_admitted(barred.user_id)
        raise Unauthenticated("TOKEN_INVALID", "This token has been revoked, or is mistyped.")
    if token.last_used_at is None or now - token.last_used_at >= _NOTED_EVERY:
        PersonalToken.objects.filter(pk=token.pk).update(last_used_at=now)
    token.user.token_id = token.pk
    return token.user


@prepared
def _usable(digest: str, now: datetime) -> QuerySet[PersonalToken]:
    admitted = User.objects.admitted(now).filter(pk=OuterRef("user"))
    return PersonalToken.objects.filter(Exists(admitted), digest=digest).select_related("user")


def _digest(secret: str) -> str:
    """With 256 random bits in the secret, neither a salt nor a slow hash would add anything."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
