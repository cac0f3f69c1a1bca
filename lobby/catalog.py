"""The games that the lobby offers. Each registers itself, as a model does with the admin."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from django.conf import settings

from core.refusals import Forbidden, Refusal
from core.refusals import gettext_noop as _


class Listing(Protocol):
    """What the lobby needs to know of a game."""

    @property
    def name(self) -> str: ...

    @property
    def seat_counts(self) -> range: ...

    @property
    def options(self) -> Mapping[str, Sequence[str | bool]]: ...

    @property
    def stand_ins(self) -> bool:
        """Whether a bot may move for a person. Without that, leaving or running out of time loses the game."""

    @property
    def shared_device(self) -> bool:
        """Whether nothing is hidden, so that people can play at one screen."""

    @property
    def marks(self) -> Mapping[str, int]:
        """By level, the house bots' points on the ladder of bots' accounts."""

    def is_standard(self, options: Mapping[str, Any]) -> bool:
        """Whether a game under these options can be rated."""

    def levels(self) -> Mapping[str, str]:
        """The bots that a host can seat: each level, with its name if it is not a house bot."""


_listings: dict[str, Listing] = {}


def register(game: Listing) -> None:
    _listings[game.name] = game


def listings() -> Sequence[Listing]:
    return list(_listings.values())


def listing(name: str) -> Listing:
    try:
        return _listings[name.strip().lower()]
    except KeyError:
        raise Refusal("INVALID_REQUEST", _("Choose one of these games: %(game)s."), game=", ".join(_listings)) from None


def is_offered(name: str) -> bool:
    return not settings.OFFERED_GAMES or name in settings.OFFERED_GAMES


def check_offered(name: str) -> None:
    """For whatever begins a game. One that has begun can be finished."""
    if not is_offered(name):
        offered = ", ".join(settings.OFFERED_GAMES)
        raise Forbidden("FORBIDDEN", _("This site does not offer that game. It offers: %(game)s."), game=offered)
