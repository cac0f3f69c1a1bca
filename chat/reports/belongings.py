"""What reports hold of a user. Nothing is erased with an account, or deleting it would wipe the evidence."""

from typing import Any

from django.db.models import F, QuerySet

from accounts.keepers import Keeper, register
from accounts.models import User


@register
class ReportKeeper(Keeper):
    def export(self, user: User) -> dict[str, Any]:
        """Those they made. One about them would give its reporter away."""
        made = user.reports_made.order_by("pk")
        return {
            "reports": list(
                made.values("reason", "note", "created_at", about=F("player__username"), game=F("table__code"))
            )
        }

    def hand_over(self, guest: User, member: User) -> None:
        guest.reports_made.update(reporter=member)
        guest.reports_received.update(player=member)

    def dispensable(self, guests: QuerySet[User]) -> QuerySet[User]:
        return guests.filter(reports_made=None, reports_received=None)
