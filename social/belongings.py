"""What this app holds of a user: friends, invitations, and how they want to hear of a turn."""

from typing import Any

from django.db.models import F, Q

from accounts.blocks import kept_apart_from
from accounts.keepers import Keeper, register
from accounts.models import User
from social import friends
from social.hints import start_listening
from social.models import Friendship, Invitation, Turn, Wish


@register
class SocialKeeper(Keeper):
    def export(self, user: User) -> dict[str, Any]:
        invitations = Invitation.objects.filter(Q(sender=user) | Q(friend=user)).order_by("pk")
        named = {"code": F("table__code"), "by": F("sender__username"), "to": F("friend__username")}
        return {
            "friends": [{"username": one.user.username, "status": one.tie} for one in friends.contacts_of(user)],
            "invitations": list(invitations.values("sent_at", **named)),
            "turn_notices": Wish.objects.filter(user=user).values("in_browser", "by_mail", "language").first(),
        }

    def hand_over(self, guest: User, member: User) -> None:
        """A tie that the member has already stays as it is, and so does a block by or of either."""
        apart = kept_apart_from(member.pk) | kept_apart_from(guest.pk)
        for contact in friends.contacts_of(member):
            if contact.user.pk in apart:
                friends.part(user=member, other=contact.user)
        taken = {member.pk, *apart, *(contact.user.pk for contact in friends.contacts_of(member))}
        Friendship.objects.filter(asker=guest).exclude(asked__in=taken).update(asker=member)
        Friendship.objects.filter(asked=guest).exclude(asker__in=taken).update(asked=member)
        if not Wish.objects.filter(user=member).exists():
            Wish.objects.filter(user=guest).update(user=member)
        if guest.gets_notices:
            start_listening(member.pk)

    def blocked(self, blocker: User, blocked: User) -> None:
        friends.part(user=blocker, other=blocked)

    def erase(self, user: User) -> None:
        Friendship.objects.of(user.pk).delete()
        Invitation.objects.filter(Q(sender=user) | Q(friend=user)).delete()
        Wish.objects.filter(user=user).delete()
        Turn.objects.filter(seat__user=user).delete()
