"""`{% load social %}`: this app's parts of other apps' pages. Each goes outside any form."""

from typing import Any

from django import template
from django.utils.safestring import SafeString

from accounts.models import User
from lobby.feed import TableInfo
from lobby.options import SLOW_TURN_SECONDS
from social import friends, invitations
from social.notices import read_notices

register = template.Library()


@register.simple_tag
def notices_for(user: User) -> SafeString:
    return read_notices([user.pk])[user.pk].html()


@register.inclusion_tag("social/friend_button.html", takes_context=True)
def friend_button(context: template.Context, other: User) -> dict[str, Any]:
    user = context["user"]
    tie = friends.tie_between(user, other)
    return {
        "other": other,
        "tie": tie,
        "may_ask": not tie and friends.may_ask(user, other),
        "request": context["request"],
    }


@register.inclusion_tag("social/table_panel.html", takes_context=True)
def table_company(context: template.Context, table: TableInfo) -> dict[str, Any]:
    """Beside a table: friends to invite while it waits, and the way to turn notices if it is slow."""
    user, invitable = context["user"], []
    is_seated = table.seat_held_by(user.pk) is not None
    if is_seated and table.waiting and user.gets_notices:
        invited = set(invitations.standing().filter(table=table.id).values_list("friend", flat=True))
        invitable = [
            (contact, contact.user.pk in invited)
            for contact in friends.contacts_of(user)
            if contact.tie is friends.Tie.FRIEND and not table.seat_held_by(contact.user.pk)
        ]
    is_slow = is_seated and table.turn_seconds >= SLOW_TURN_SECONDS
    return {"table": table, "invitable": invitable, "is_slow": is_slow, "request": context["request"]}
