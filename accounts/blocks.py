"""A block hides a player's chat from the blocker, and keeps them from the blocker's tables."""

from django.db import transaction
from django.db.models import Q, QuerySet

from accounts.keepers import keepers
from accounts.models import Block, User
from core import relay
from core.prepared import prepared
from core.refusals import Refusal
from core.refusals import gettext_noop as _

#: The relay's topic for "this user's blocks have changed".
BLOCKS_CHANGED = "blocks"


def blocked_by(user_id: int) -> frozenset[int]:
    """Whom this user has blocked."""
    return frozenset(_blocked_by(user_id))


@prepared
def _blocked_by(user_id: int) -> QuerySet[Block, int]:
    return Block.objects.filter(blocker_id=user_id).values_list("blocked_id", flat=True)


def kept_apart_from(user_id: int) -> frozenset[int]:
    """Whom this user has blocked, and who has blocked them."""
    pairs = Block.objects.filter(Q(blocker=user_id) | Q(blocked=user_id)).values_list("blocker", "blocked")
    return frozenset(blocked if blocker == user_id else blocker for blocker, blocked in pairs)


@transaction.atomic
def block(*, blocker: User, blocked: User) -> None:
    if blocker == blocked:
        raise Refusal("INVALID_REQUEST", _("You cannot block yourself."))
    Block.objects.get_or_create(blocker=blocker, blocked=blocked)
    for keeper in keepers():
        keeper.blocked(blocker, blocked)
    relay.announce(BLOCKS_CHANGED, blocker.pk)


def unblock(*, blocker: User, blocked: User) -> None:
    Block.objects.filter(blocker=blocker, blocked=blocked).delete()
    relay.announce(BLOCKS_CHANGED, blocker.pk)
