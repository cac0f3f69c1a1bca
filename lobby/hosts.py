"""A host who has gone does not keep the others waiting."""

from datetime import datetime, timedelta

from django.utils import timezone

from accounts.models import User
from core import downtime
from core.refusals import Conflict, Forbidden
from core.refusals import gettext_noop as _
from lobby import services
from lobby.feed import SeatInfo, listing_changed
from lobby.models import Access, Seat, Table

#: Long enough to send the invitation from another app, which closes a phone's socket.
PATIENCE = timedelta(minutes=2)


def replaceable_from(host: Seat | SeatInfo) -> datetime | None:
    """From when another player may take the role: the host has no connection, or has not come to the rematch."""
    since = host.joined_at if host.expected else host.away_since
    return since and since + PATIENCE


def take_over(*, table: Table, user: User) -> None:
    with services.locked(table):
        services.own_seat(table, user)
        services.check_waiting(table)
        if table.host_id == user.pk:
            return
        if table.access == Access.ROOM:
            raise Forbidden("FORBIDDEN", _("Only the host can do that."))
        due = replaceable_from(table.seats.get(user=table.host_id))
        if due is None or downtime.counted_from(due - PATIENCE) + PATIENCE > timezone.now():
            raise Conflict("TOO_SOON", _("The host must have been away for two minutes."))
        table.host = user
        table.save(update_fields=["host"])
        listing_changed(table)
