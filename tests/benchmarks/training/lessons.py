"""The compiled part of training. None of it is cached, since it calls the kernel."""

import numpy as np
from numba import njit

from games.engine.search.kernel import (
    CARD_FACTS,
    ROWS,
    TABLE_FACTS,
    WEIGHT_PARTS,
    Laws,
    Spot,
    _card_facts,
    _finish,
    _instinct,
    _legal,
    _play,
    _table_facts,
    trailing_zeros,
)
from games.engine.search.kernel import _favourite as by_rule

FACTS = TABLE_FACTS + CARD_FACTS


@njit
def practise(laws, points, weights, worlds, deck, leaders, learners, seed):
    """Play each deal, and at each choice of a learner, play every legal card out in the true hands.

    That gives a row for each such card: its facts, the deal's final hauls, and its deal, seat and choice.
    """
    np.random.seed(seed)
    seats, most = worlds.shape[1], 150 * len(worlds)
    facts, hauls = np.empty((most, FACTS), np.int16), np.empty((most, seats), np.int64)
    places, row, choice = np.empty((most, 3), np.int64), 0, 0
    liking, sums, trial = np.empty(64, np.int64), np.empty(weights.shape[1], np.int16), np.empty(seats, np.int64)
    for deal in range(len(worlds)):
        laws = Laws(*laws[:-1], learners[deal])
        hands, taken, out, memory, players = worlds[deal].copy(), np.zeros(seats, np.int64), deck, np.int64(0), 0
        for seat in range(seats):
            players |= (hands[seat] != 0) << seat
        spot = Spot(trailing_zeros(players & (-1 << leaders[deal]) or players), players, 0, 0, 0, 0)
        while hands[spot.seat]:
            hand = hands[spot.seat]
            legal, unseen = _legal(laws, spot, hand), out & ~hand
            card = by_rule(laws, points, spot, hand, unseen, legal)
            if legal & (legal - 1) and laws.skilled >> spot.seat & 1:
                _instinct(laws, weights, spot, hand, unseen, players, memory, sums, liking)
                likings, luckiest = liking.copy(), -np.inf
                table = _table_facts(laws, spot, hand, unseen, players, memory)
                while legal:
                    option = trailing_zeros(legal)
                    legal &= legal - 1
                    known = table + _card_facts(laws, spot, hand, unseen, players, memory, option)
                    for fact in range(FACTS):
                        facts[row, fact] = known[fact]
                    for seat in range(seats):
                        hauls[row, seat], trial[seat] = taken[seat], hands[seat]
                    _finish(laws, points, weights, trial, spot, option, out, players, memory, sums, liking, hauls[row])
                    places[row, 0], places[row, 1], places[row, 2] = deal, spot.seat, choice
                    row += 1
                    luck = likings[option] / WEIGHT_PARTS**2 + np.random.gumbel(0.0, 1.0)
                    if luck > luckiest:
                        card, luckiest = option, luck
                choice += 1
            hands[spot.seat] ^= 1 << card
            out &= ~(1 << card)
            spot, haul, memory = _play(laws, points, spot, card, players, hand == 1 << card, memory)
            taken[spot.seat] += haul
    return facts[:row], hauls[:row], places[:row]


@njit(fastmath=True)
def slope(weights, facts, worths, choices, warmth):
    """The gradient of the worth of a softmax over each choice's cards, plus `warmth` times its entropy."""
    width = weights.shape[1]
    gradient, units, figures = np.zeros_like(weights), np.empty((8, width), np.float32), np.empty(8)
    back, shared = np.empty(width, np.float32), np.empty(width, np.float32)
    first = 0
    while first < len(facts):
        cards = 0
        shared[:] = 0
        for fact in range(TABLE_FACTS):
            _add(shared, weights[facts[first, fact]])
        while first + cards < len(facts) and choices[first + cards] == choices[first]:
            units[cards], figures[cards] = 0, 0
            _add(units[cards], shared)
            for fact in range(TABLE_FACTS, FACTS):
                _add(units[cards], weights[facts[first + cards, fact]])
            for unit in range(width):
                figures[cards] += max(units[cards, unit], 0) * weights[ROWS - 1, unit]
            cards += 1
        odds = np.exp(figures[:cards] - figures[:cards].max())
        odds /= odds.sum()
        gains = worths[first : first + cards] - warmth * figures[:cards]
        pushes = odds * (gains - (odds * gains).sum())
        shared[:] = 0
        for card in range(cards):
            push = np.float32(pushes[card])
            for unit in range(width):
                back[unit] = push * weights[ROWS - 1, unit] * (units[card, unit] > 0)
                gradient[ROWS - 1, unit] += push * max(units[card, unit], 0)
            _add(shared, back)
            for fact in range(TABLE_FACTS, FACTS):
                _add(gradient[facts[first + card, fact]], back)
        for fact in range(TABLE_FACTS):
            _add(gradient[facts[first, fact]], shared)
        first += cards
    return gradient


@njit(inline="always")
def _add(total, more):
    for unit in range(len(total)):
        total[unit] += more[unit]
