"""The protocol that every game's rules follow."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol, TypeVar, cast

from core.refusals import Refusal
from core.refusals import gettext_noop as _
from games.engine.chance import Chance
from games.engine.events import Event
from games.engine.seats import PARTNERSHIPS

State = TypeVar("State")
Action = TypeVar("Action")
View_co = TypeVar("View_co", covariant=True)

Options = Mapping[str, str | bool]


@dataclass(frozen=True, slots=True)
class Result:
    """How the seats stand. Rank 1 is best; partners and tied seats share a rank, and in a draw all are first."""

    ranks: tuple[int, ...]
    scores: tuple[int, ...]
    details: Mapping[str, Any] = field(default_factory=dict)

    @property
    def winners(self) -> tuple[int, ...]:
        if len(set(self.ranks)) == 1:
            return ()
        return tuple(seat for seat, rank in enumerate(self.ranks) if rank == 1)


class Rules(Protocol[State, Action, View_co]):
    """A game, as functions of immutable values. States, actions, views and events are frozen dataclasses.

    `str(action)` is the action in the log, in the table API and on a page's button: a lower-case verb and its
    arguments, such as `play AH`. Stored games are made of these words, so their meaning never changes.

    A game with actions out of turn has the two methods of `OutOfTurn` as well.
    """

    @property
    def seat_counts(self) -> range:
        """How many may play."""

    @property
    def options(self) -> Mapping[str, Sequence[str | bool]]:
        """The choices for each table option, the default first."""

    def teams(self, seats: int) -> tuple[tuple[int, ...], ...]:
        """The seats that win and lose together."""

    def start(self, seats: int, options: Options, chance: Chance) -> tuple[State, Sequence[Event]]:
        """Set the game up, as far as the first decision. An option that is left out has its default."""

    def to_act(self, state: State) -> tuple[int, ...]:
        """The seats that the game waits for. There are none exactly when it is over."""

    def legal_actions(self, state: State, seat: int) -> Sequence[Action]:
        """All that `check` accepts from this seat."""

    def parse(self, text: str) -> Action:
        """The inverse of `str(action)`. Any other text raises a `Refusal`."""

    def check(self, state: State, seat: int, action: Action) -> None:
        """Raise a `Refusal` unless the action is legal."""

    def apply(self, state: State, seat: int, action: Action, chance: Chance) -> tuple[State, Sequence[Event]]:
        """Make the move and all that follows from it, a new deal too, as far as the next decision.

        It does not check the move: a stored game must still load after a rule has been corrected.
        """

    def view(self, state: State, seat: int | None) -> View_co:
        """All that this seat, or a spectator, may know. A bot has nothing else to decide from."""

    def result(self, state: State) -> Result:
        """The final result or, for a game that is stopped early, how things stand."""


AnyRules = Rules[Any, Any, Any]


class OutOfTurn(Protocol):
    """The part of the rules that a game may leave out: actions that it does not wait for, such as a call."""

    def optional_actions(self, state: Any, seat: int) -> Sequence[Any]:
        """Those of the seat's legal actions that are not its turn. No clock runs for them, and none is wound back."""

    def reaction_seconds(self, state: Any) -> float:
        """How long a bot holds its turn back, so that people can get one in. All see it: go by nothing hidden."""


def optional_actions(rules: AnyRules, state: object, seat: int) -> Sequence[Any]:
    return cast(OutOfTurn, rules).optional_actions(state, seat) if hasattr(rules, "optional_actions") else ()


def turn_actions(rules: AnyRules, state: object, seat: int) -> Sequence[Any]:
    """For a seat that is to act, the actions that the game waits for."""
    legal, optional = rules.legal_actions(state, seat), optional_actions(rules, state, seat)
    return [action for action in legal if action not in optional] if optional else legal


def reaction_seconds(rules: AnyRules, state: object) -> float:
    return cast(OutOfTurn, rules).reaction_seconds(state) if hasattr(rules, "reaction_seconds") else 0


def ranks_by(keys: Sequence[Any]) -> tuple[int, ...]:
    """Competition ranks (1, 2, 2, 4), the lowest key first."""
    return tuple(1 + sum(other < key for other in keys) for key in keys)


def each_alone(seats: int) -> tuple[tuple[int, ...], ...]:
    """The teams of a game that has none."""
    return tuple((seat,) for seat in range(seats))


def in_partnerships(seats: int) -> tuple[tuple[int, ...], ...]:
    """The teams of a game for four, whose partners sit opposite each other."""
    return PARTNERSHIPS


def parser_of(actions: Iterable[Action]) -> Callable[[str], Action]:
    """`parse`, for a game whose actions are few enough to list."""
    by_text = {str(action): action for action in actions}

    def parse(text: str) -> Action:
        if text not in by_text:
            raise unknown_action(text)
        return by_text[text]

    return parse


def unknown_action(text: str) -> Refusal:
    return Refusal("INVALID_ACTION", _("That is not a move in this game."), action=text[:80])
