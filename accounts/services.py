"""Making users, and changing what they show of themselves."""

import secrets

from allauth.account.models import EmailAddress
from django.contrib import auth
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX, make_password
from django.db import IntegrityError, transaction
from django.http import HttpRequest

from accounts.admission import check_may_enter, check_sign_up_is_open
from accounts.keepers import keepers
from accounts.models import User
from accounts.names import placeholder_name
from core.callers import address_of
from core.error_responses import invalid_fields
from core.limits import NEWCOMERS
from core.refusals import gettext_noop as _


def create_guest(*, address: str, display_name: str = "") -> User:
    NEWCOMERS.spend(address)
    # No member's name has a hyphen, so none can be taken for a guest's or a bot's.
    return User.objects.create(
        username=f"guest-{secrets.token_hex(7)}",
        display_name=display_name or placeholder_name(),
        kind=User.Kind.GUEST,
        password=UNUSABLE_PASSWORD_PREFIX + secrets.token_hex(20),
    )


def bot_user(*, key: str, display_name: str) -> User:
    defaults = {"display_name": display_name, "kind": User.Kind.BOT, "password": make_password(None)}
    return User.objects.get_or_create(username=f"bot-{key}", defaults=defaults)[0]


def ensure_user(request: HttpRequest, *, display_name: str = "") -> User:
    """The signed-in user, else a new guest, signed in."""
    check_may_enter(request.user)
    if isinstance(request.user, User):
        return request.user
    with transaction.atomic():  # one trip to the disk
        guest = create_guest(address=address_of(request), display_name=display_name)
        auth.login(request, guest)
    return guest


def register(*, username: str, email: str, password: str, display_name: str, address: str) -> User:
    check_sign_up_is_open()
    member = User(username=username, email=email, display_name=display_name)
    _check_not_taken(member)
    NEWCOMERS.spend(address)
    member.set_password(password)
    save_member(member)
    return member


def save_member(member: User, *, update_fields: list[str] | None = None) -> None:
    """The constraints settle two who ask for one name at the same moment."""
    try:
        with transaction.atomic():
            member.save(update_fields=update_fields)
    except IntegrityError:
        _check_not_taken(member)
        raise


def _check_not_taken(member: User) -> None:
    holders = {"username": User.objects.named(member.username), "email": User.objects.with_email(member.email)}
    if taken := [field for field, users in holders.items() if users.exclude(pk=member.pk).exists()]:
        raise invalid_fields({field: [_("Someone already has this.")] for field in taken})


@transaction.atomic
def change_email(member: User, email: str) -> None:
    member.email = email
    save_member(member, update_fields=["email"])
    EmailAddress.objects.filter(user=member).delete()  # allauth's copy, by which the old one could reset the password


def update_profile(user: User, *, display_name: str, avatar_url: str | None) -> User:
    user.display_name, user.avatar_url = display_name, avatar_url or ""
    with transaction.atomic():
        user.save(update_fields=["display_name", "avatar_url"])
        for keeper in keepers():
            keeper.renamed(user)
    return user
