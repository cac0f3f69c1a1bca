"""What a bot is: a function of one seat's view. The same view and seed give the same move."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from random import Random
from typing import Any, Protocol, runtime_checkable

from games.engine.events import Event
from games.engine.rules import Action

#: Takes the view, the legal actions and a generator; gives one of those actions. It must be picklable.
Bot = Callable[[Any, Sequence[Any], Random], Any]


@dataclass(frozen=True, slots=True)
class Reaction:
    action: Any
    #: How long after the last move.
    seconds: float


#: A bot's eye for optional actions. It takes the view, those actions and a generator, and may let the chance go by.
#: It runs wherever a game's next deadline is worked out, so it must be quick.
Reflex = Callable[[Any, Sequence[Any], Random], Reaction | None]


def random_bot(view: object, legal: Sequence[Action], rng: Random) -> Action:
    return rng.choice(legal)


@dataclass(frozen=True)
class Search:
    """A bot that puts a value on every legal action and takes the best. The coach shows the same values.

    `module` has `weigh(view, legal, rng)`. It is imported on first use, so that only the processes that think pay
    for loading a compiled search.
    """

    module: str

    def weigh(self, view: object, legal: Sequence[Action], rng: Random) -> Sequence[float]:
        """What each action is expected to gain for the viewer, in the game's own unit. Higher is better."""
        values: Sequence[float] = import_module(self.module).weigh(view, legal, rng)
        return values

    def __call__(self, view: object, legal: Sequence[Action], rng: Random) -> Action:
        if len(legal) == 1:
            return legal[0]
        values = self.weigh(view, legal, rng)
        return legal[max(range(len(legal)), key=values.__getitem__)]


class PlayerError(Exception):
    """An outside player failed to answer, or answered wrongly. The message says which answer, and how."""

    #: Errors that share one are the same mistake in other positions, and only the first is worth quoting.
    cause: str | None = None


class Unreachable(PlayerError):
    """No connection to an outside player could be made."""


class Player(Protocol):
    """One seat of one game, played by something that keeps its own state, such as a remote bot."""

    async def observe(self, view: Any, events: Sequence[Event]) -> None:
        """Hear of the start or of a move, as this seat sees it."""

    async def choose(self, view: Any, legal: Sequence[Action]) -> Action: ...

    async def close(self) -> None: ...


@runtime_checkable
class Watchful(Protocol):
    """A `Player` that is also asked out of turn."""

    async def react(self, view: Any, optional: Sequence[Action]) -> Action | None: ...
