"""Who may still be let in, and dropping the open connections of those who may not."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from datetime import datetime

from django.db.models import QuerySet
from django.utils import timezone

from accounts.models import PersonalToken, Sanction, User
from core import relay
from core.among import among
from core.background import spawn
from core.database import in_thread
from core.prepared import prepared
from core.refusals import Forbidden, Refusal, Unauthenticated
from core.refusals import gettext_noop as _

ACCESS_TOPIC = "access"
_BATCH = 500


@dataclass(frozen=True, eq=False)
class _Watcher:
    #: None for a guest, who keeps their connections when they sign up and so get a password.
    password: str | None
    on_revoked: Callable[[Refusal], None]
    token_id: int | None = None


_watchers: dict[int, set[_Watcher]] = {}


@prepared
def _admitted(user_id: int, now: datetime) -> QuerySet[User]:
    return User.objects.admitted(now).filter(pk=user_id)


def admitted_user(user_id: int) -> User | None:
    return next(iter(_admitted(user_id, timezone.now())), None)


def watch(user: User, on_revoked: Callable[[Refusal], None]) -> Callable[[], None]:
    """On the event loop: be told, once, of a ban, a deletion, a new password or a revoked token. Gives how to stop."""
    user_id, watcher = user.pk, _Watcher(None if user.is_guest else user.password, on_revoked, user.token_id)
    _watchers.setdefault(user_id, set()).add(watcher)
    return lambda: _unwatch(user_id, watcher)


def announce_change(user: User) -> None:
    """Have every server look again at this user's connections, once the present transaction has committed."""
    relay.announce(ACCESS_TOPIC, user.pk)


def ban_on(user_id: int) -> Sanction | None:
    return Sanction.objects.in_force().filter(user_id=user_id, kind=Sanction.Kind.BAN).longest_first().first()


def banned(ban: Sanction, kind: type[Refusal] = Unauthenticated, code: str = "TOKEN_INVALID") -> Refusal:
    if ban.ends_at is None:
        return kind(code, _("This account is banned: %(reason)s"), reason=ban.reason, banned=True)
    until = f"{ban.ends_at:%Y-%m-%d %H:%M} UTC"
    message = _("This account is banned until %(until)s: %(reason)s")
    return kind(code, message, reason=ban.reason, until=until, banned=True)


def check_not_banned(user_id: int) -> None:
    if ban := ban_on(user_id):
        raise banned(ban, Forbidden, "FORBIDDEN")


def signed_out() -> Refusal:
    return Unauthenticated("TOKEN_INVALID", _("You have been signed out. Sign in again."))


def why_not_admitted(user_id: int) -> Refusal:
    return banned(ban) if (ban := ban_on(user_id)) else signed_out()


def _unwatch(user_id: int, watcher: _Watcher) -> None:
    _watchers.get(user_id, set()).discard(watcher)
    if not _watchers.get(user_id):
        _watchers.pop(user_id, None)


def _look_up(user_ids: Collection[int]) -> dict[int, str | Refusal]:
    """Each user's password hash or, if they are no longer admitted, why not."""
    passwords = dict(User.objects.admitted().filter(pk__in=among(user_ids)).values_list("pk", "password"))
    return {user_id: passwords[user_id] if user_id in passwords else why_not_admitted(user_id) for user_id in user_ids}


def _revoked(token_ids: set[int]) -> set[int]:
    return token_ids - set(PersonalToken.objects.filter(pk__in=among(token_ids)).values_list("pk", flat=True))


async def _review(user_ids: Collection[int]) -> None:
    # Taken before the query: a connection that opens during it may know a newer password than the query finds.
    watching = {user_id: list(_watchers.get(user_id, ())) for user_id in user_ids}
    token_ids = {watcher.token_id for watchers in watching.values() for watcher in watchers if watcher.token_id}
    revoked = await in_thread(_revoked, token_ids) if token_ids else set()
    for user_id, found in (await in_thread(_look_up, user_ids)).items():
        for watcher in watching[user_id]:
            admitted = isinstance(found, str) and watcher.password in {None, found} and watcher.token_id not in revoked
            if not admitted and watcher in _watchers.get(user_id, ()):
                _unwatch(user_id, watcher)
                watcher.on_revoked(found if isinstance(found, Refusal) else signed_out())


def user_changed(user_id: int) -> None:
    if user_id in _watchers:
        spawn(_review([user_id]))


async def review_connections() -> None:
    """For a hint that was lost, or never sent, as by a management command."""
    user_ids = list(_watchers)
    for start in range(0, len(user_ids), _BATCH):
        await _review(user_ids[start : start + _BATCH])
