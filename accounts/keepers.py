"""How the apps above this one look after what they hold of a user. Each registers a keeper in its `belongings.py`."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db.models import QuerySet

from accounts.models import User


class Keeper:
    """The methods that change something run inside the transaction that changes the account."""

    def game_titles(self) -> dict[str, str]:
        """The games that this app writes records for, by name."""
        return {}

    def house_marks(self, game: str) -> Mapping[str, int]:
        """Where the house bots stand on that game's ladder, by level."""
        return {}

    def has_played(self, user: User) -> bool:
        """Whether the user has had a seat in a game, or has one at a table that waits."""
        return False

    def export(self, user: User) -> dict[str, Any]:
        """This app's sections of the user's download."""
        return {}

    def renamed(self, user: User) -> None:
        """The user has a new display name or picture."""

    def hand_over(self, guest: User, member: User) -> None:
        """The guest has signed in as the member, who gets what can be given. The guest is erased next."""

    def blocked(self, blocker: User, blocked: User) -> None:
        """One user wants no more to do with another."""

    def banned(self, user: User) -> None:
        """The user cannot come back for now, so nobody should be left waiting for them."""

    def erase(self, user: User) -> None:
        """The account is being deleted. Its row stays, blank."""

    def release(self, guests: QuerySet[User]) -> None:
        """These guests will not come back. Delete what only they had a use for, in transactions of your own."""

    def dispensable(self, guests: QuerySet[User]) -> QuerySet[User]:
        """Those of these guests whose rows may go without taking along something that must be kept."""
        return guests


_keepers: list[Keeper] = []


def register(keeper: type[Keeper]) -> type[Keeper]:
    _keepers.append(keeper())
    return keeper


def keepers() -> Sequence[Keeper]:
    return _keepers
