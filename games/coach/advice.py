"""What the `hard` bot thinks of a seat's choices, from that seat's view alone."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from random import Random
from statistics import fmean

from django.utils.translation import gettext_noop as _

from core.refusals import NotFound
from games.engine.bots import Search
from games.engine.match import Match
from games.registry import GameType


@dataclass(frozen=True, slots=True)
class Option:
    action: str
    #: The chance of winning the game after it, in percent.
    chance: float


@dataclass(frozen=True, slots=True)
class Advice:
    #: Every legal action, the best first.
    options: tuple[Option, ...]

    @classmethod
    def of(cls, legal: Sequence[object], chances: Sequence[float]) -> "Advice":
        options = [Option(str(action), float(chance)) for action, chance in zip(legal, chances, strict=True)]
        return cls(tuple(sorted(options, key=lambda option: -option.chance)))

    @property
    def best(self) -> Option:
        return self.options[0]

    @property
    def average(self) -> float:
        return fmean(option.chance for option in self.options)

    @property
    def gain(self) -> float:
        """What the best action gains over one picked blindly."""
        return self.best.chance - self.average


def coach_of(game: GameType) -> Search:
    search = game.bots.get("hard")
    if not isinstance(search, Search):
        raise NotFound("NOT_FOUND", _("This game has no coach."))
    return search


def question(game: GameType, match: Match, seat: int) -> Callable[[], Sequence[float]]:
    """A job for a bot worker. Its seed is fixed, so that a review agrees with the hint that was given at the time."""
    return partial(coach_of(game).weigh, match.view(seat), match.legal_actions(seat), Random(0))
