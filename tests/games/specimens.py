"""What the property suite needs to know of a game. Each `tests/games/<game>/specimen.py` has a `SPECIMEN`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path
from random import Random

from games.engine import series
from games.engine.chance import FreshChance
from games.engine.rules import optional_actions, turn_actions


@dataclass(frozen=True)
class Specimen:
    rules: object
    bots: Mapping
    #: The (seats, options) pairs to play.
    setups: Sequence
    #: Every card or piece of the game.
    pack: Sequence
    #: state -> every card or piece in it, wherever it lies.
    contents: Callable
    #: state -> actions to offer the rules: all that could be legal, and many that are not.
    candidates: Callable
    #: (state, viewer, rng) -> the state with all that the viewer may not know dealt afresh.
    scramble: Callable
    #: (state, viewer) -> the cards that the viewer has not seen in this deal.
    secrets: Callable

    def with_random_options(self, count):
        """Adds tables of any size with options drawn by lot, among which each value of each option comes up.

        A game with deals gets a series too.
        """
        rng, rules = Random(0), self.rules
        lots = {name: rng.sample(([*values] * count)[:count], count) for name, values in rules.options.items()}
        drawn = [
            (rng.choice(rules.seat_counts), {name: values[index] for name, values in lots.items()})
            for index in range(count)
        ]
        in_series = [(rules.seat_counts[-1], {series.OPTION: "2"})] if series.has_deals(rules) else []
        return replace(self, setups=[*self.setups, *in_series, *drawn])


@dataclass(frozen=True)
class Turn:
    seat: int | None
    action: object
    draws: list
    state: object
    events: Sequence


def all_specimens():
    folders = sorted(path.parent.name for path in Path(__file__).parent.glob("*/specimen.py"))
    return {name: import_module(f"tests.games.{name}.specimen").SPECIMEN for name in folders}


def play(rules, seats, options, seed, bot, limit):
    """Yield the start and then each move, to the game's end or the limit. Optional actions are taken now and then."""
    rng = Random(seed)
    chance = FreshChance(rng)
    state, events = rules.start(seats, options, chance)
    yield Turn(None, None, chance.draws, state, events)
    for _ in range(limit):
        if not rules.to_act(state):
            return
        optional = [(seat, action) for seat in range(seats) for action in optional_actions(rules, state, seat)]
        if optional and rng.random() < 0.4:
            seat, action = rng.choice(optional)
        else:
            seat = rng.choice(rules.to_act(state))
            action = bot(rules.view(state, seat), turn_actions(rules, state, seat), rng)
        rules.check(state, seat, action)
        chance = FreshChance(rng)
        state, events = rules.apply(state, seat, action, chance)
        yield Turn(seat, action, chance.draws, state, events)
