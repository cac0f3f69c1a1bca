"""How often a bot makes a play that a partner would wince at: `python -m tests.benchmarks.waste [GAME ...]`."""

from argparse import ArgumentParser
from collections import Counter
from importlib import import_module
from itertools import count
from time import thread_time

from games.engine.thrift import Waste, waste_in
from games.engine.tricks import cards_offered
from tests.games.specimens import play

GAMES = ("sobesobe", "euchre", "giretra")
MOVES_A_GAME = 400


def wastes(game, level, choices, seed):
    """How many of each waste in so many choices of a card, and the seconds that each took. `normal` bids."""
    rules, bots = import_module(f"games.{game}.rules").RULES, import_module(f"games.{game}.bot").BOTS
    count_of = import_module(f"games.{game}.cardplay").count_of
    found, seconds = Counter(), []

    def bot(view, legal, rng):
        cards = cards_offered(legal)
        if len(cards) < 2 or len(seconds) == choices:
            return bots["normal"](view, legal, rng)
        started = thread_time()
        action = bots[level](view, legal, rng)
        seconds.append(thread_time() - started)
        if waste := waste_in(count_of(view), action.card, cards):
            found[waste[0]] += 1
        return action

    games = count()
    while len(seconds) < choices:
        list(play(rules, 4, {}, f"{seed}/{next(games)}", bot, MOVES_A_GAME))
    return found, seconds


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("games", nargs="*", default=GAMES)
    parser.add_argument("--level", default="hard")
    parser.add_argument("--choices", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=2027)
    given = parser.parse_args()
    for game in given.games:
        wastes(game, given.level, 1, given.seed)  # to load the search
        found, seconds = wastes(game, given.level, given.choices, given.seed)
        mean, p95 = 1000 * sum(seconds) / len(seconds), 1000 * sorted(seconds)[int(0.95 * len(seconds))]
        print(f"{game}: {given.choices} choices, {mean:.1f} ms on average and {p95:.1f} ms for 95%")
        for waste in Waste:
            print(f"  {waste}: {found[waste]} ({found[waste] / given.choices:.2%})", flush=True)


if __name__ == "__main__":
    main()
