"""What the property suite needs to know of a game. Each `tests/games/<game>/specimen.py` has a `SPECIMEN`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from random import Random

from games.engine.chance import FreshChance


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
    """Yield the start and then each move, to the game's end or the limit."""
    rng = Random(seed)
    chance = FreshChance(rng)
    state, events = rules.start(seats, options, chance)
    yield Turn(None, None, chance.draws, state, events)
    for _ in range(limit):
        if not rules.to_act(state):
            return
        seat = rng.choice(rules.to_act(state))
        action = bot(rules.view(state, seat), rules.legal_actions(state, seat), rng)
        rules.check(state, seat, action)
        chance = FreshChance(rng)
        state, events = rules.apply(state, seat, action, chance)
        yield Turn(seat, action, chance.draws, state, events)
