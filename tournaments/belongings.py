"""What this app holds of a user: their tournaments, and their tries at the deals of the day."""

from contextlib import suppress
from functools import partial
from typing import Any

from django.db import transaction
from django.db.models import F, Q

from accounts.keepers import Keeper, register
from accounts.models import User
from core.refusals import Conflict, NotFound
from tournaments import joining, organising
from tournaments.models import Phase, Player, Tournament


@register
class TournamentKeeper(Keeper):
    """A tournament is locked only after the account's change is committed: seating a round takes them the other way."""

    def has_played(self, user: User) -> bool:
        return Player.objects.filter(user=user).exists()

    def export(self, user: User) -> dict[str, Any]:
        named = {name: F(f"tournament__{name}") for name in ("code", "name", "game")}
        attempts = user.attempts.order_by("day__date", "pk")
        return {
            "tournaments_organised": list(user.tournaments.order_by("pk").values("code", "name", "game", "created_at")),
            "tournaments": list(Player.objects.filter(user=user).values("state", "joined_at", **named)),
            "daily_deals": list(attempts.values("scores", "total", game=F("day__game"), date=F("day__date"))),
        }

    def renamed(self, user: User) -> None:
        transaction.on_commit(partial(_draw_again, user))

    def hand_over(self, guest: User, member: User) -> None:
        """But for a tournament, or a day, in which both have played."""
        entered = Player.objects.filter(user=member).values("tournament")
        Player.objects.filter(user=guest).exclude(tournament__in=entered).update(user=member)
        guest.attempts.exclude(day__in=member.attempts.values("day")).update(user=member, inherited=True)
        self.renamed(member)

    def banned(self, user: User) -> None:
        transaction.on_commit(partial(_withdraw, user))

    def erase(self, user: User) -> None:
        user.attempts.filter(day__closed=True).delete()  # the others' tables have yet to be opened with their day
        self.renamed(user)
        self.banned(user)


def _draw_again(user: User) -> None:
    entered = Player.objects.filter(user=user).values("tournament")
    Tournament.objects.filter(Q(pk__in=entered) | Q(organiser=user)).update(revision=F("revision") + 1)


def _withdraw(user: User) -> None:
    """What they organise plays on by itself, unless it is waiting for them to start or resume it."""
    for tournament in Tournament.objects.filter(players__user=user).exclude(phase=Phase.FINISHED):
        with suppress(NotFound):  # they have just left
            joining.leave(tournament=tournament, user=user)
    for tournament in user.tournaments.exclude(phase=Phase.FINISHED):
        with suppress(Conflict):  # it has just ended
            (organising.end if tournament.phase == Phase.WAITING else organising.resume)(tournament=tournament, by=None)
