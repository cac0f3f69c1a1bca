"""Two bots against each other, over the same deals from every side of the table."""

import asyncio
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from math import ceil, sqrt
from random import Random
from statistics import NormalDist, fmean
from time import perf_counter, thread_time
from typing import Any

from games.engine.bots import Bot, Player, PlayerError, Reflex, Unreachable, Watchful
from games.engine.chance import FreshChance
from games.engine.events import Event, seen_by
from games.engine.rules import AnyRules, Options, Result, optional_actions, reaction_seconds, turn_actions

QUOTED_ERRORS = 20
Z_95 = NormalDist().inv_cdf(0.975)


@dataclass(frozen=True)
class Outsider:
    """An entrant that keeps its own state, such as a remote bot. `new_player` is called for each seat of each game."""

    new_player: Callable[[], Player]
    name: str = "an outsider"


Entrant = Bot | Outsider


class NoShow(Exception):
    """An outsider could not be reached from the start, so there is nothing to measure."""


@dataclass
class Conduct:
    """How one entrant behaved. A house bot is timed by the CPU, an outsider by the clock; forced moves are left out."""

    seconds: list[float] = field(default_factory=list)
    errors: int = 0
    quotes: list[str] = field(default_factory=list)
    causes: set[str] = field(default_factory=set)

    @property
    def mean_ms(self) -> float:
        return 1000 * fmean(self.seconds or [0])

    @property
    def p95_ms(self) -> float:
        return 1000 * sorted(self.seconds or [0])[ceil(0.95 * len(self.seconds)) - 1]

    @contextmanager
    def counting_errors(self, where: str) -> Iterator[None]:
        try:
            yield
        except PlayerError as error:
            self.errors += 1
            if len(self.quotes) < QUOTED_ERRORS and error.cause not in self.causes:
                self.quotes.append(f"{where}: {error}")
                if error.cause:
                    self.causes.add(error.cause)

    def summary(self) -> dict[str, Any]:
        return {
            "decisions": len(self.seconds),
            "meanMs": round(self.mean_ms, 3),
            "p95Ms": round(self.p95_ms, 3),
            "errors": self.errors,
            "firstErrors": self.quotes,
        }


@dataclass
class Report:
    """The games so far, as the first entrant sees them. A game that was cut short is no win, draw or loss."""

    seats: int
    #: The win rate of an entrant that is as good as the other.
    par: float
    outcomes: Counter[str] = field(default_factory=Counter)
    #: For each game, the first entrant's seats and the result.
    results: list[tuple[Sequence[int], Result | None]] = field(default_factory=list)
    a: Conduct = field(default_factory=Conduct)
    b: Conduct = field(default_factory=Conduct)

    @property
    def games(self) -> int:
        return self.outcomes.total()

    @property
    def win_rate(self) -> float:
        return self.outcomes["wins"] / self.games

    @property
    def interval(self) -> tuple[float, float]:
        return wilson_interval(self.outcomes["wins"], self.games)

    def summary(self) -> dict[str, Any]:
        return {
            "seats": self.seats,
            "games": self.games,
            **{outcome: self.outcomes[outcome] for outcome in ("wins", "draws", "losses", "unfinished")},
            "winRate": round(self.win_rate, 4),
            "interval": [round(bound, 4) for bound in self.interval],
            "par": round(self.par, 4),
            "errors": self.a.errors + self.b.errors,
            "a": self.a.summary(),
            "b": self.b.summary(),
        }


def wilson_interval(wins: int, games: int) -> tuple[float, float]:
    """The 95% score interval, which stays within 0 and 1 and is sound for lopsided results."""
    centre = wins + Z_95**2 / 2
    spread = Z_95 * sqrt(wins * (games - wins) / games + Z_95**2 / 4)
    return max(0, (centre - spread) / (games + Z_95**2)), min(1, (centre + spread) / (games + Z_95**2))


@dataclass(frozen=True)
class Arena:
    """`a` takes each side in turn, on the same deals, and `b` all the other seats.

    `Arena(RULES, BOTS["hard"], BOTS["normal"], seats=4).run(400).summary()`
    """

    rules: AnyRules
    a: Entrant
    b: Entrant
    seats: int
    options: Options = field(default_factory=dict)
    seed: int = 0
    #: Some games never end between poor players.
    max_moves: int = 5000
    #: How `a` and `b` take actions out of turn. Without a reflex, they take none.
    reflexes: tuple[Reflex | None, Reflex | None] = (None, None)

    def run(self, games: int, on_game: Callable[[Report], object] = lambda report: None) -> Report:
        return asyncio.run(self.play(games, on_game))

    async def play(self, games: int, on_game: Callable[[Report], object] = lambda report: None) -> Report:
        sides = self.rules.teams(self.seats)
        report = Report(self.seats, par=1 / len(sides))
        for number in range(games):
            deals, turn = divmod(number, len(sides))
            chairs = [
                _Chair(*((self.a, report.a) if seat in sides[turn] else (self.b, report.b)), number + 1, seat)
                for seat in range(self.seats)
            ]
            reflexes = [self.reflexes[seat not in sides[turn]] for seat in range(self.seats)]
            try:
                result = await self._game(chairs, reflexes, f"{self.seed}/{deals}")
            finally:
                for chair in chairs:
                    await chair.close()
            report.outcomes[_outcome(result, sides[turn])] += 1
            report.results.append((sides[turn], result))
            on_game(report)
            await asyncio.sleep(0)  # House bots never wait, and Ctrl-C takes effect only at a wait.
        return report

    async def _game(self, chairs: Sequence["_Chair"], reflexes: Sequence[Reflex | None], seed: str) -> Result | None:
        rules = self.rules
        chance = FreshChance(Random(f"{seed}/0"))
        state, events = rules.start(self.seats, self.options, chance)
        shuffles = moves = 0
        while True:
            if chance.draws or not moves:
                # Every generator starts afresh with each shuffle, so that what the bots did with one deal
                # changes neither the next deal nor its cut.
                shuffles += 1
                chance = FreshChance(Random(f"{seed}/{shuffles}"))
                rngs = [Random(f"{seed}/{shuffles}/{chair.seat}") for chair in chairs]
            for chair in chairs:
                await chair.observe(rules, state, events)
            if not (waiting := rules.to_act(state)):
                return rules.result(state)
            if moves == self.max_moves:
                return None
            quickest = await _outsiders_reaction(rules, state, chairs) or _first_reaction(rules, state, reflexes, rngs)
            if quickest:
                seat, action = quickest
            else:
                seat, legal = waiting[0], turn_actions(rules, state, waiting[0])
                if chairs[seat].is_outsider:  # as at the table API, it is offered its calls along with its turn
                    legal = rules.legal_actions(state, seat)
                action = await chairs[seat].choose(rules.view(state, seat), legal, rngs[seat])
            state, events = rules.apply(state, seat, action, chance)
            moves += 1


async def _outsiders_reaction(rules: AnyRules, state: object, chairs: Sequence["_Chair"]) -> tuple[int, Any] | None:
    """A program is quicker than a house bot, which takes a person's time to notice."""
    for chair in chairs:
        if (action := await chair.react(rules, state)) is not None:
            return chair.seat, action
    return None


def _first_reaction(
    rules: AnyRules, state: object, reflexes: Sequence[Reflex | None], rngs: Sequence[Random]
) -> tuple[int, Any] | None:
    """The seat and the optional action that would come before a bot's turn, at a table."""
    reactions = []
    for seat, reflex in enumerate(reflexes):
        if reflex and (optional := optional_actions(rules, state, seat)):
            reaction = reflex(rules.view(state, seat), optional, rngs[seat])
            if reaction and reaction.seconds <= reaction_seconds(rules, state):
                reactions.append((reaction.seconds, seat, reaction.action))
    return min(reactions)[1:] if reactions else None


def _outcome(result: Result | None, side: Sequence[int]) -> str:
    if result is None:
        return "unfinished"
    if result.ranks[side[0]] > 1:
        return "losses"
    return "wins" if set(result.winners) == set(side) else "draws"


class _Chair:
    """One seat of one game. After an error a random legal move is made for it, so that the game goes on."""

    def __init__(self, entrant: Entrant, conduct: Conduct, game: int, seat: int) -> None:
        self.seat = seat
        self.is_outsider = isinstance(entrant, Outsider)
        self._entrant = entrant
        self._conduct = conduct
        self._where = f"game {game}, seat {seat}"
        self._player = entrant.new_player() if isinstance(entrant, Outsider) else None
        self._bot = None if isinstance(entrant, Outsider) else entrant
        self._watchful = self._player if isinstance(self._player, Watchful) else None

    @contextmanager
    def _counting_errors(self) -> Iterator[None]:
        with self._conduct.counting_errors(self._where):
            try:
                yield
            except Unreachable as error:
                if isinstance(self._entrant, Outsider) and not (self._conduct.seconds or self._conduct.errors):
                    raise NoShow(self._entrant.name) from error
                raise

    async def observe(self, rules: AnyRules, state: object, events: Sequence[Event]) -> None:
        if self._player:
            with self._counting_errors():
                await self._player.observe(rules.view(state, self.seat), seen_by(events, self.seat))

    async def react(self, rules: AnyRules, state: object) -> Any:
        """Its action out of turn, or None. After an error, the chance goes by."""
        if self._watchful and self.seat not in rules.to_act(state):
            with self._counting_errors():
                if optional := optional_actions(rules, state, self.seat):
                    return await self._watchful.react(rules.view(state, self.seat), optional)
        return None

    async def choose(self, view: object, legal: Sequence[Any], rng: Random) -> Any:
        clock = thread_time if self._bot else perf_counter
        with self._counting_errors():
            started = clock()
            action = await self._ask(view, legal, rng)
            if len(legal) > 1:
                self._conduct.seconds.append(clock() - started)
            if action not in legal:
                raise PlayerError(f"chose {action}, but the legal moves were: {', '.join(map(str, legal))}")
            return action
        return rng.choice(legal)

    async def _ask(self, view: object, legal: Sequence[Any], rng: Random) -> Any:
        if self._player:
            return await self._player.choose(view, legal)
        assert self._bot
        return self._bot(view, legal, rng)

    async def close(self) -> None:
        if self._player:
            with self._counting_errors():
                await self._player.close()
