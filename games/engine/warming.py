"""Compiling a search by using it."""

import os

from games.engine.arena import Arena
from games.engine.bots import Search
from games.engine.rules import AnyRules
from games.engine.worker import prepare_worker

#: Enough to reach every phase of a game.
_MOVES = 60


def warm(rules: AnyRules, search: Search, seats: int) -> None:
    Arena(rules, search, search, seats, max_moves=_MOVES).run(1)


def warm_in_the_background(rules: AnyRules, search: Search, seats: int) -> None:
    """As the whole work of a process."""
    prepare_worker()
    if hasattr(os, "nice"):
        os.nice(5)  # behind the bots that play, too
    warm(rules, search, seats)
