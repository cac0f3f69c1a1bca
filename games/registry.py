"""How a game presents itself to the site. Its `game.py` makes a `GameType` and registers it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any, Protocol, cast

from games.engine.bots import Bot, Reflex
from games.engine.match import Match
from games.engine.rules import AnyRules, Options
from lobby import catalog

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class RemoteBots(Protocol):
    """Bots that live on other people's servers. Their levels are the game's own to name, such as `remote-7`."""

    def levels(self) -> Mapping[str, str]:
        """Each level that can be seated, with its bot's name. It may query the database."""

    async def choose(self, table_id: int, match: Match, seat: int) -> Any | None:
        """The bot's action, or None to have a house bot make this move. It must end in bounded time."""

    def moved(self, table_id: int, match: Match) -> None:
        """On the event loop of the server that committed an entry, at a table with such a bot. It must not block."""


@dataclass(frozen=True)
class OptionLabel:
    label: "StrOrPromise"
    choices: Mapping[str | bool, "StrOrPromise"] = field(default_factory=dict)
    #: What the option does, in one line.
    explanation: "StrOrPromise" = ""


@dataclass(frozen=True)
class OptionSet:
    """A way of playing that has a name, such as UNO's "Family"."""

    key: str
    label: "StrOrPromise"
    explanation: "StrOrPromise"
    #: Those that differ from the defaults.
    options: Options = field(default_factory=dict)
    #: Only a standard set is rated.
    standard: bool = True


@dataclass(frozen=True)
class GameType:
    #: The game's folder, such as `games.euchre`. Its last part names the game in addresses and in the database.
    package: str
    title: str
    tagline: "StrOrPromise"
    rules: AnyRules
    bots: Mapping[str, Bot]
    #: How many sit down at "Play now".
    usual_seats: int
    option_labels: Mapping[str, OptionLabel] = field(default_factory=dict)
    stand_ins: bool = True
    shared_device: bool = False
    remote_bots: RemoteBots | None = None
    #: The pages start from the first.
    option_sets: Sequence[OptionSet] = ()
    #: Options that leave a game standard whatever their value, such as who deals first.
    neutral_options: Sequence[str] = ()
    #: For a game with actions out of turn: by level, how a bot takes them.
    reflexes: Mapping[str, Reflex] = field(default_factory=dict)
    #: Options that only say how long the game is. A set keeps its name with them, as in "Family, to 200".
    length_options: Sequence[str] = ()
    #: By level, where the house bots stand on the ladder of bots' accounts. A game against any other is not rated.
    marks: Mapping[str, int] = field(default_factory=lambda: {"normal": 1000})
    #: In a round of a tournament, and in the deals of a day, if its rules have deals.
    usual_deals: int = 4

    @property
    def name(self) -> str:
        return self.package.rpartition(".")[2]

    @property
    def seat_counts(self) -> range:
        return self.rules.seat_counts

    @property
    def options(self) -> Mapping[str, Sequence[str | bool]]:
        return self.rules.options

    def with_defaults(self, options: Options) -> dict[str, str | bool]:
        """Every option of the rules, and no other. A stored table lacks those that were added since."""
        return {name: options.get(name, choices[0]) for name, choices in self.options.items()}

    def options_of(self, key: str = "") -> dict[str, str | bool]:
        """The options of a named set. Any other key gives those that the pages start from."""
        named = sorted(self.option_sets, key=lambda each: each.key != key)
        return self.with_defaults(named[0].options if named else {})

    def set_of(self, options: Options) -> OptionSet | None:
        chosen = self.with_defaults(options)
        return next((named for named in self.option_sets if self.with_defaults(named.options) == chosen), None)

    def is_standard(self, options: Options) -> bool:
        """Whether a game under these options can be rated. The defaults always can."""
        neutral: dict[str, str | bool] = dict.fromkeys(self.neutral_options, "")
        standards = [{}, *(named.options for named in self.option_sets if named.standard)]
        return self.with_defaults(options) | neutral in [self.with_defaults(each) | neutral for each in standards]

    def levels(self) -> Mapping[str, str]:
        return {**dict.fromkeys(self.bots, ""), **(self.remote_bots.levels() if self.remote_bots else {})}

    def module(self, name: str) -> ModuleType | None:
        """One of the folder's optional modules, such as `page` or `contract.urls`."""
        path = f"{self.package}.{name}"
        try:
            return import_module(path)
        except ModuleNotFoundError as missing:
            if missing.name and f"{path}.".startswith(f"{missing.name}."):
                return None
            raise


def register(game: GameType) -> GameType:
    catalog.register(game)
    return game


def game_type(name: str) -> GameType:
    return cast(GameType, catalog.listing(name))


def game_types() -> Sequence[GameType]:
    return cast(Sequence[GameType], catalog.listings())
