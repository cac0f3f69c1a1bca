from argparse import ArgumentParser

import numpy as np

from games.engine.search.instinct import WEIGHTS
from games.engine.search.kernel import ROWS, WEIGHT_PARTS
from tests.benchmarks.training.courses import COURSES
from tests.benchmarks.training.lessons import practise, slope

UNITS = 32
#: Adam's first step, which shrinks to nothing.
STEP = 0.01
#: The reward for an open mind, first and last. A card that is better by this much is chosen e times as often.
WARMTH = (0.1, 0.025)


def rounded(weights):
    return np.rint(WEIGHT_PARTS * weights).astype(np.int16)


def train(course, batches, size, source):
    weights = source.normal(scale=0.04, size=(ROWS, UNITS)).astype(np.float32)
    weights[-1] = np.resize([0.5, -0.5], UNITS)
    drift, spread, used = np.zeros_like(weights), np.zeros_like(weights), np.zeros(ROWS, dtype=bool)
    for batch in range(batches):
        deals, done = course(size, source), batch / batches
        game = deals.game
        hands = game.in_kernel(deals.worlds)
        setting = game.laws_for(0), game.points, rounded(weights), hands, game.all_but(())
        facts, hauls, places = practise(*setting, deals.leaders, deals.learners, source.integers(2**31))
        worths = deals.worth(hands[places[:, 0]], places[:, 1], hauls).astype(np.float64)
        gradient = slope(weights, facts, worths, places[:, 2], np.interp(done, (0, 0.7), WARMTH))
        drift += 0.1 * (gradient - drift)
        spread += max(0.005, 1 / (batch + 1)) * (gradient**2 - spread)
        # Rows that seldom come up move slowly, or they would learn noise.
        weights += np.float32(STEP * (1 - done)) * drift / (np.sqrt(spread) + np.float32(0.02))
        weights.clip(-127 / WEIGHT_PARTS, 127 / WEIGHT_PARTS, out=weights)
        used |= gradient[:, 0] != 0
    return (rounded(weights) * used[:, None]).astype(np.int8)


def main():
    parser = ArgumentParser(description="Train the networks that play deals out, and store their weights.")
    parser.add_argument("names", nargs="*", default=COURSES, help=", ".join(COURSES))
    for name in parser.parse_args().names:
        np.savez_compressed(WEIGHTS / f"{name}.npz", weights=train(*COURSES[name], np.random.default_rng(0)))
        print(f"{name}: trained", flush=True)


if __name__ == "__main__":
    main()
