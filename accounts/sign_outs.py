"""A socket that a session's cookie opened ends when that session does, or it would go on showing a hand."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from accounts.access import signed_out
from accounts.identity import caller_of, offers_token
from accounts.models import User
from core.background import spawn
from core.callers import Scope, header
from core.database import in_thread
from core.refusals import Refusal

_sockets: defaultdict[int, dict[Callable[[Refusal], None], Scope]] = defaultdict(dict)


@contextmanager
def until_signed_out(scope: Scope, user: User | None, cut_off: Callable[[Refusal], None]) -> Iterator[None]:
    has_token = offers_token(scope) or header(scope, b"authorization").lower().startswith("bearer")
    if user is None or has_token or not header(scope, b"cookie"):
        yield
        return
    _sockets[user.pk][cut_off] = scope
    try:
        yield
    finally:
        del _sockets[user.pk][cut_off]
        if not _sockets[user.pk]:
            del _sockets[user.pk]


def user_signed_out(user_id: int) -> None:
    for cut_off, scope in _sockets.get(user_id, {}).items():
        spawn(_check(scope, cut_off))


async def _check(scope: Scope, cut_off: Callable[[Refusal], None]) -> None:
    with suppress(Refusal):  # a ban, which `access` sees to
        if await in_thread(caller_of, scope) is None:
            cut_off(signed_out())
