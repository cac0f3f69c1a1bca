"""A visitor who is not even a guest has no account to count sockets against, so each server counts them by address."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from core.limits import Quota

#: More than a user's, because a school or a café shares one address.
STRANGER_SOCKETS = Quota(100, "Visitors at one address may have %(limit)s pages open at most.")

_open: Counter[str] = Counter()


@contextmanager
def counted(address: str) -> Iterator[None]:
    """On the event loop: count a socket for as long as the block runs, or refuse one too many."""
    STRANGER_SOCKETS.check(_open[address])
    _open[address] += 1
    try:
        yield
    finally:
        _open[address] -= 1
        if not _open[address]:
            del _open[address]
