"""Saying that somebody's notices have changed."""

from accounts.models import User
from core import relay

#: Its key is a user's id.
NOTICE_TOPIC = "notices"


def notices_changed(*user_ids: int) -> None:
    for user_id in user_ids:
        relay.announce(NOTICE_TOPIC, user_id)


def start_listening(*user_ids: int) -> None:
    """From their next page on. Nobody else's pages pay for a socket or a query."""
    User.objects.filter(pk__in=user_ids, gets_notices=False).update(gets_notices=True)
