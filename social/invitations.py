"""Inviting a friend to a table."""

from datetime import timedelta

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from accounts.models import User
from core.limits import Rate
from core.refusals import Conflict, Forbidden, NotFound
from core.refusals import gettext_noop as _
from games import services
from games.registry import game_type
from lobby import services as lobby
from lobby.models import Access, Seat, Status, Table
from social.friends import Tie, tie_between
from social.hints import notices_changed
from social.models import Invitation

INVITATIONS = Rate("invitation", 60, 3600, _("You may send %(limit)s invitations an hour at most."))
LASTS = timedelta(days=1)


def standing() -> QuerySet[Invitation]:
    """Those that can still be taken up: the sender sits there, the friend does not, and the table takes players."""
    seats = Seat.objects.filter(table=OuterRef("table"))
    return Invitation.objects.filter(
        Q(table__status=Status.WAITING)
        | Q(Exists(seats.exclude(level="")), table__status=Status.PLAYING, table__late_seats=True),
        Exists(seats.filter(user=OuterRef("sender"), abandoned=False)),
        ~Exists(seats.filter(user=OuterRef("friend"))),
        sent_at__gt=timezone.now() - LASTS,
    )


@transaction.atomic
def invite(*, sender: User, friend: User, table: Table) -> None:
    if tie_between(sender, friend) is not Tie.FRIEND:
        raise Forbidden("FORBIDDEN", _("You can invite only your friends."))
    lobby.own_seat(table, sender)
    INVITATIONS.spend(sender.pk)
    fresh = {"sender": sender, "sent_at": timezone.now()}
    invitation, _is_new = Invitation.objects.update_or_create(friend=friend, table=table, defaults=fresh)
    if not standing().filter(pk=invitation.pk).exists():
        raise Conflict("WRONG_GAME_PHASE", _("This table has no seat for them."))
    notices_changed(friend.pk)


@transaction.atomic
def invite_to_new_table(*, sender: User, friend: User, game: str) -> Table:
    kind = game_type(game)
    table = lobby.create_table(
        host=sender,
        game=kind.name,
        capacity=kind.usual_seats,
        options=kind.options_of(),
        access=Access.PRIVATE,
        late_seats=True,
    )
    invite(sender=sender, friend=friend, table=table)
    return table


def accept(*, user: User, invitation_id: int) -> Table:
    invitation = standing().filter(pk=invitation_id, friend=user).select_related("table").first()
    decline(user=user, invitation_id=invitation_id)
    if invitation is None:
        raise NotFound("NOT_FOUND", _("This invitation is no longer open."))
    services.sit(table=invitation.table, user=user)
    return invitation.table


def decline(*, user: User, invitation_id: int) -> None:
    Invitation.objects.filter(pk=invitation_id, friend=user).delete()
    notices_changed(user.pk)


def delete_old_invitations() -> None:
    Invitation.objects.filter(sent_at__lt=timezone.now() - LASTS).delete()
