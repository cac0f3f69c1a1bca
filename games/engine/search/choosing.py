"""Among cards that the search cannot tell apart, the one that a regular would play."""

import numpy as np

from games.engine.cards import Card, Cards
from games.engine.counting import Count
from games.engine.search.deck import Floats
from games.engine.thrift import waste_in

#: A card is as good as the best while it is behind by no more than this many standard errors.
WITHIN_NOISE = 1.0
#: A play that looks wasteful has to gain this many standard errors, and this many points of winning chance.
BEYOND_DOUBT, WORTH_A_WINCE = 3.0, 1.0
#: Too little to outweigh a real difference.
NUDGE = 0.001


def blended(rolled: Floats, solved: Floats, share: float) -> Floats:
    """Two figures as `[world, card]`: each solved world counts for `share` beside the run of worlds that it begins."""
    beside_each: Floats = rolled.reshape(len(solved), -1, solved.shape[1]).mean(axis=1)
    return share * solved + (1 - share) * beside_each


def natural_values(chances: Floats, cards: Cards, count: Count, by_rule: Card, trifle: float = NUDGE) -> list[float]:
    """Each card's mean over `chances[world, card]`, but with the natural choice among the best just ahead.

    That is the card of the rules of thumb, `by_rule`, or else the cheapest. A gain of a `trifle` counts for nothing.
    """
    means = chances.mean(axis=0)

    def is_as_good(card: Card, other: Card, errors: float, allowance: float) -> bool:
        gaps = chances[:, cards.index(other)] - chances[:, cards.index(card)]
        return bool(gaps.mean() <= max(allowance, errors * gaps.std() / np.sqrt(len(gaps))))

    best = cards[int(means.argmax())]
    in_order = (by_rule, *sorted(cards, key=count.cost))
    chosen = next(card for card in in_order if is_as_good(card, best, WITHIN_NOISE, trifle))
    while (waste := waste_in(count, chosen, cards)) and is_as_good(waste[1], chosen, BEYOND_DOUBT, WORTH_A_WINCE):
        chosen = waste[1]
    top = float(np.clip(means.max(), NUDGE, 100))
    return [
        top if card == chosen else float(np.clip(mean, 0, top - NUDGE)) for card, mean in zip(cards, means, strict=True)
    ]
