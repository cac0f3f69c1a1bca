"""What the games hold of a user: moves, and seats that others wait for."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from django.db import transaction
from django.db.models import F, OuterRef, Subquery, Value
from django.db.models.functions import Coalesce

from accounts.keepers import Keeper, register
from accounts.models import User
from core.refusals import NotFound
from games.engine.match import Kind
from games.models import Game, Move
from games.registry import game_type, game_types
from games.services import leave_table
from lobby.models import Status, Table


@register
class GameKeeper(Keeper):
    def game_titles(self) -> dict[str, str]:
        return {game.name: game.title for game in game_types()}

    def house_marks(self, game: str) -> Mapping[str, int]:
        return game_type(game).marks

    def has_played(self, user: User) -> bool:
        seated = Table.objects.filter(seats__user=user)
        return seated.filter(status=Status.WAITING).exists() or Game.objects.filter(table__in=seated).exists()

    def export(self, user: User) -> dict[str, Any]:
        """Their own moves alone: another's may name a hidden card."""
        own = Move.objects.filter(
            game__table__seats__user=user,
            game__table__seats__position=F("seat"),
            game__table__seats__taken_at__lt=F("seq"),
            kind=Kind.PLAY,
        )
        # From leaving until coming back, the seat's moves are a bot's.
        turns = Move.objects.filter(game=OuterRef("game"), seat=OuterRef("seat"), kind__in=[Kind.ABANDON, Kind.BACK])
        last = turns.filter(seq__lt=OuterRef("seq")).order_by("-seq").values("kind")[:1]
        own = own.alias(last=Coalesce(Subquery(last), Value(""))).exclude(last=Kind.ABANDON)
        return {"moves": list(own.order_by("pk").values("seq", "action", "made_at", table=F("game__table__code")))}

    def banned(self, user: User) -> None:
        _leave_every_table(user)

    def erase(self, user: User) -> None:
        _leave_every_table(user)


def _leave_every_table(user: User) -> None:
    for table in Table.objects.played_by(user.pk):
        # After the commit, because the referee works in a transaction of its own.
        transaction.on_commit(partial(_leave, table, user))


def _leave(table: Table, user: User) -> None:
    with suppress(NotFound):  # the host has just removed them
        leave_table(table=table, user=user)
