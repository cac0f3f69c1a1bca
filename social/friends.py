"""Asking somebody to be friends, and ending it."""

from dataclasses import dataclass
from enum import StrEnum

from django.db import transaction
from django.db.models import Max, Q, QuerySet

from accounts.blocks import kept_apart_from
from accounts.models import User
from core.limits import Quota, Rate
from core.refusals import Forbidden, Refusal
from core.refusals import gettext_noop as _
from lobby.models import Connection, Seat
from social.hints import notices_changed, start_listening
from social.models import Friendship, Invitation

FRIENDS = Quota(200, _("You may have %(limit)s friends and open requests at most."))
REQUESTS = Rate("friend", 10, 3600, _("You may send %(limit)s friend requests an hour at most."))
REQUESTS_TO_ONE = Rate("same-friend", 2, 24 * 3600, _("You may ask the same player %(limit)s times a day at most."))

_MOST_SUGGESTED = 10
_RECENT_GAMES = 50


class Tie(StrEnum):
    FRIEND = "friend"
    #: By the user, who waits for the answer.
    ASKED = "asked"
    #: The other has asked.
    ASKING = "asking"


@dataclass(frozen=True)
class Contact:
    user: User
    tie: Tie
    #: Only a friend is shown as this.
    is_online: bool = False


def befriend(*, user: User, other: User) -> Tie:
    """Ask, or accept if the other has asked. Doing it again changes nothing."""
    if user == other:
        raise Refusal("INVALID_REQUEST", _("Choose somebody other than yourself."))
    with transaction.atomic():
        _lock(user, other)
        friendship = Friendship.objects.between(user.pk, other.pk).first()
        if friendship is None:
            friendship = _ask(user, other)
        elif friendship.asked_id == user.pk and not friendship.accepted:
            _check_room(user)
            friendship.accepted = True
            friendship.save(update_fields=["accepted"])
        notices_changed(user.pk, other.pk)
    return _tie(friendship, user)


def _ask(user: User, other: User) -> Friendship:
    # One answer for both, so that it does not tell of a block.
    if not may_ask(user, other):
        raise Forbidden("FORBIDDEN", _("You can ask only players whom you have played with."))
    _check_room(user)
    REQUESTS_TO_ONE.check(user.pk, other.pk)
    REQUESTS.spend(user.pk)
    REQUESTS_TO_ONE.spend(user.pk, other.pk)
    start_listening(user.pk, other.pk)
    return Friendship.objects.create(asker=user, asked=other)


def _check_room(user: User) -> None:
    FRIENDS.check(Friendship.objects.filter(Q(asker=user) | Q(asked=user, accepted=True)).count())


@transaction.atomic
def part(*, user: User, other: User) -> None:
    """End a friendship, or decline or withdraw a request. Invitations between the two go with it."""
    _lock(user, other)
    Friendship.objects.between(user.pk, other.pk).delete()
    Invitation.objects.filter(Q(sender=user, friend=other) | Q(sender=other, friend=user)).delete()
    notices_changed(user.pk, other.pk)


def _lock(*users: User) -> None:
    """Or a request could slip past a block that is made at the same moment."""
    rows = User.objects.filter(pk__in=[user.pk for user in users]).order_by("pk")
    list(rows.select_for_update(no_key=True).values_list("pk"))


def tie_between(user: User, other: User) -> Tie | None:
    friendship = Friendship.objects.between(user.pk, other.pk).first()
    return _tie(friendship, user) if friendship else None


def _tie(friendship: Friendship, user: User) -> Tie:
    if friendship.accepted:
        return Tie.FRIEND
    return Tie.ASKED if friendship.asker_id == user.pk else Tie.ASKING


def contacts_of(user: User) -> list[Contact]:
    """Those who are online first, and then by name."""
    friendships = Friendship.objects.of(user.pk).select_related("asker", "asked")
    ties = {(one.asked if one.asker_id == user.pk else one.asker): _tie(one, user) for one in friendships}
    friends = [other for other, tie in ties.items() if tie is Tie.FRIEND]
    online = set(Connection.objects.filter(user__in=friends).values_list("user", flat=True))
    contacts = [Contact(other, tie, other.pk in online) for other, tie in ties.items()]
    return sorted(contacts, key=lambda contact: (not contact.is_online, contact.user.display_name.casefold()))


def may_ask(user: User, other: User) -> bool:
    return _fellow_seats(user, _own_games(user)).filter(user=other).exists()


def played_with_lately(user: User) -> list[User]:
    """Whom the user could ask, the latest first."""
    pairs = Friendship.objects.of(user.pk).values_list("asker", "asked")
    seats = _fellow_seats(user, _own_games(user).order_by("-table")[:_RECENT_GAMES])
    seats = seats.exclude(user__in={one for pair in pairs for one in pair})
    latest = User.objects.filter(seats__in=seats).annotate(last=Max("seats__table")).order_by("-last", "pk")
    return list(latest[:_MOST_SUGGESTED])


def _own_games(user: User) -> QuerySet[Seat]:
    return user.seats.filter(table__played__isnull=False)


def _fellow_seats(user: User, own: QuerySet[Seat]) -> QuerySet[Seat]:
    seats = Seat.objects.filter(table__in=own.values("table"), level="", companion=False, user__deleted_at=None)
    return seats.exclude(user__in={user.pk, *kept_apart_from(user.pk)})
