"""Who sits where, before the start."""

import secrets
from collections.abc import Mapping

from django.db.models import F

from accounts.models import User
from core.refusals import Conflict, Refusal
from core.refusals import gettext_noop as _
from lobby import services
from lobby.feed import listing_changed
from lobby.models import Access, Table

#: Beyond any table's last chair.
_ASIDE = 1000


def pick_chair(*, table: Table, user: User, position: int) -> None:
    """Move to, or join at, a chair that is free or a bot's. That bot takes the mover's old chair, or else leaves."""
    with services.locked(table):
        services.check_waiting(table)
        check_chair(position, table.capacity)
        own, there = table.seats.filter(user=user).first(), table.seats.filter(position=position).first()
        if own and own == there:
            return
        if there and not there.level:
            raise Conflict("SEAT_TAKEN", _("Somebody sits there already."), seat=position)
        if own:
            rearrange(table, {own.position: position, position: own.position})
            return
        if there:
            there.delete()
        services.take_seat(table=table, user=user, position=position)
        Table.objects.filter(pk=table.pk).update(arranged=True)


def swap_chairs(*, table: Table, by: User, first: int, second: int) -> None:
    """Either may be free."""
    with services.as_host(table, by):
        check_chair(first, table.capacity)
        check_chair(second, table.capacity)
        if first == second:
            raise Refusal("INVALID_REQUEST", _("Choose two different seats."))
        rearrange(table, {first: second, second: first})


def shuffle_chairs(*, table: Table, by: User) -> None:
    with services.as_host(table, by):
        chairs = secrets.SystemRandom().sample(range(table.capacity), table.capacity)
        rearrange(table, dict(enumerate(chairs)))


def check_chair(position: int, chairs: int) -> None:
    if position not in range(chairs):
        raise Refusal("INVALID_REQUEST", _("The seats here are numbered from 0 to %(last)s."), last=chairs - 1)


def rearrange(table: Table, moves: Mapping[int, int]) -> None:
    """With the table locked: whoever is on each chair of `moves` goes to the chair that it names."""
    if table.access == Access.ROOM:  # its contract has told the first player their place
        raise Refusal("INVALID_REQUEST", _("The seats of a room cannot be changed."))
    # By way of chairs that do not exist, because the database allows no two on one even for a moment.
    table.seats.filter(position__in=moves).update(position=F("position") + _ASIDE)
    for old, new in moves.items():
        table.seats.filter(position=old + _ASIDE).update(position=new)
    table.arranged = True
    table.save(update_fields=["arranged"])
    listing_changed(table)
