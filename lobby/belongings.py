"""What the lobby holds of a user: seats."""

from typing import Any

from django.db.models import Exists, F, OuterRef, Q, QuerySet

from accounts.keepers import Keeper, register
from accounts.models import Record, User
from lobby.feed import listing_changed
from lobby.models import OPEN, Seat, Table
from lobby.services import locked
from lobby.stakes import renew_ratings


@register
class SeatKeeper(Keeper):
    def export(self, user: User) -> dict[str, Any]:
        tables = {name: F(f"table__{name}") for name in ("game", "code", "name", "status")}
        return {"seats": list(user.seats.order_by("pk").values("position", "joined_at", "abandoned", **tables))}

    def renamed(self, user: User) -> None:
        for table in Table.objects.played_by(user.pk):
            listing_changed(table)

    def hand_over(self, guest: User, member: User) -> None:
        """But for a table at which both sit."""
        for table in Table.objects.filter(seats__user=guest).exclude(seats__user=member).order_by("-pk"):
            with locked(table):
                table.seats.filter(user=guest).update(user=member)
                Table.objects.filter(pk=table.pk, host=guest).update(host=member)
                if table.status in OPEN:
                    renew_ratings(table.game, list(table.seats.filter(user=member).select_related("user")))
                listing_changed(table)

    def release(self, guests: QuerySet[User]) -> None:
        """The closed tables at which only such guests and bots sat."""
        others = Seat.objects.filter(table=OuterRef("pk"), level="").exclude(user__in=guests)
        theirs = Q(host__in=guests) & ~Q(status__in=OPEN) & ~Exists(others)
        for table in Table.objects.filter(theirs)[:500]:
            Record.objects.filter(game_id=table.uuid).delete()
            table.delete()
