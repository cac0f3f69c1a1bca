"""Who sits where in the next round. A player is a positive number, and a house bot a negative one."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations, product
from random import Random

import rustworkx

from games.engine.seats import PARTNERSHIPS

#: Who sits at one table, by seat.
Seating = tuple[int, ...]
Pair = tuple[int, int]

#: Costs are whole numbers. These are far apart, so that each matters before those after it.
_REPEAT = 10**15
_LOPSIDED = 10**12
_DISTANCE = 10**6
_SAME_SIDE = 10**3
#: Of finding a way through the rounds that are left.
_TRIES = 50


@dataclass(frozen=True)
class Field:
    #: In order of joining.
    players: Sequence[int]
    #: How many rounds there are in all.
    rounds: int
    #: The seatings of each round so far.
    history: Sequence[Sequence[Seating]] = ()
    points: Mapping[int, float] = field(default_factory=dict)

    @property
    def tables(self) -> list[Seating]:
        return [seating for seatings in self.history for seating in seatings]

    def meetings(self) -> Counter[Pair]:
        return Counter(_pair(*two) for seating in self.tables for two in combinations(seating, 2))

    def gap(self, first: int, second: int) -> int:
        """Squared, so that two small gaps are better than one large."""
        return round(2 * (self.points.get(first, 0) - self.points.get(second, 0))) ** 2


def bots_only(seats: int) -> Seating:
    return tuple(range(-1, -1 - seats, -1))


def most_swiss_rounds(players: int) -> int:
    """After so many, everybody has met everybody, the bot too if there is one."""
    return players + players % 2 - 1


def swiss(field: Field, rng: Random) -> list[Seating]:
    """Equals meet, nobody meets anybody twice, and the first move, which is seat 0's, is shared out."""
    everyone, met = _filled(field.players, 2), field.meetings()
    firsts: Counter[int] = Counter()
    for first, second in field.tables:
        firsts.update({first: 1, second: -1})

    def cost(one: int, other: int) -> int:
        alike = firsts[one] * firsts[other]
        uneven = _LOPSIDED if alike >= 4 else _SAME_SIDE * (alike > 0)
        return _REPEAT * met[_pair(one, other)] + uneven + _DISTANCE * field.gap(one, other) + rng.randrange(7)

    pairs, left = _cheapest(everyone, cost), field.rounds - len(field.history)
    # While each has yet to meet half the others, a round can always be paired. After that, the best one may be a trap.
    if field.rounds > len(everyone) // 2 and _way_through(everyone, {*met, *pairs}, left - 1) is None:
        pairs = (_way_through(everyone, set(met), left) or [pairs])[0]
    last = {first for first, _second in field.history[-1]} if field.history else set()
    pairs.sort(key=lambda pair: -max(field.points.get(one, 0) for one in pair))
    return [tuple(sorted(pair, key=lambda one: (firsts[one], one in last, rng.random()))) for pair in pairs]


def _way_through(everyone: Sequence[int], met: set[Pair], rounds: int) -> list[list[Pair]] | None:
    """So many more rounds without a rematch. Having played the first of them, the rest are found again."""
    for attempt in range(_TRIES):
        taken, way = set(met), list[list[Pair]]()
        while len(way) < rounds and (pairs := _strangers(everyone, taken, Random(f"{attempt}/{len(taken)}"))):
            way.append(pairs)
            taken.update(pairs)
        if len(way) >= rounds:
            return way
    return None


def _strangers(everyone: Sequence[int], met: set[Pair], rng: Random) -> list[Pair] | None:
    pairs = _cheapest(everyone, lambda one, other: _REPEAT * (_pair(one, other) in met) + rng.randrange(_LOPSIDED))
    return pairs if met.isdisjoint(pairs) else None


def new_partners(field: Field, rng: Random) -> list[Seating]:
    """Nobody has a partner twice while that can be avoided, and opponents change too."""
    everyone = _filled(field.players, 4)
    had = Counter(_pair(seating[one], seating[other]) for seating in field.tables for one, other in PARTNERSHIPS)
    with_bots = Counter(other for one, other in had.elements() if one < 0)

    def cost(one: int, other: int) -> int:
        bot, person = _pair(one, other)
        if person < 0:
            return 0
        return _REPEAT * had[bot, person] ** 2 + _DISTANCE * (bot < 0) * (1 + with_bots[person]) + rng.randrange(100)

    is_unchanged = all(
        {one for seating in seatings for one in seating if one > 0} == set(field.players) for seatings in field.history
    )
    return _face_off(_in_rotation(field) if is_unchanged else _cheapest(everyone, cost), field, rng)


def _in_rotation(field: Field) -> list[Pair]:
    """The circle method, which unlike a choice made round by round never runs out of new partners early."""
    everyone, circle = _filled(field.players, 4), _filled(field.players, 2)
    if field.rounds >= len(circle):  # two spare bots are partners for people, if people are too few
        circle = everyone
    pivot, *ring = reversed(circle)
    turn = len(field.history) % len(ring)
    order = [pivot, *ring[turn:], *ring[:turn]]
    spare = everyone[len(circle) :]
    return [*((order[at], order[-1 - at]) for at in range(len(order) // 2)), *zip(spare[::2], spare[1::2], strict=True)]


def fixed_pairs(field: Field, pairs: Sequence[Pair], rng: Random) -> list[Seating]:
    """Whoever is in none of the pairs has a bot for a partner."""
    paired = {one for pair in pairs for one in pair}
    rest = [one for one in _filled(field.players, 4) if one not in paired]
    return _face_off([*pairs, *zip(rest[::2], rest[1::2], strict=True)], field, rng)


def _face_off(pairs: Sequence[Pair], field: Field, rng: Random) -> list[Seating]:
    met = field.meetings()

    def cost(one: int, other: int) -> int:
        meetings = sum(met[_pair(*two)] for two in product(pairs[one], pairs[other]))
        return _DISTANCE * meetings**2 + rng.randrange(100)

    seatings: list[Seating] = []
    for table in _cheapest(range(len(pairs)), cost):
        (south, north), (west, east) = (rng.sample(pairs[side], 2) for side in rng.sample(table, 2))
        seatings.append((south, west, north, east))
    return sorted(seatings, key=lambda seating: min(seating) < 0)


def by_standing(field: Field, seats: int, rng: Random) -> list[Seating]:
    """The leaders sit together. The free chairs are spread over the lowest tables."""
    order = sorted(field.players, key=lambda one: (-field.points.get(one, 0), rng.random()))
    tables = -(-len(order) // seats)
    least, fuller = divmod(len(order), tables)
    seatings = []
    for table in range(tables):
        count = least + (table < fuller)
        people, order = order[:count], order[count:]
        seatings.append(tuple(rng.sample(_filled(people, seats), seats)))
    return seatings


def _filled(players: Sequence[int], multiple: int) -> list[int]:
    return [*players, *bots_only(-len(players) % multiple)]


def _pair(one: int, other: int) -> Pair:
    return (one, other) if one < other else (other, one)


def _cheapest(nodes: Iterable[int], cost: Callable[[int, int], int]) -> list[Pair]:
    """All of these in pairs, at the lowest sum of costs: a matching of maximum weight."""
    everyone = list(nodes)
    costs = [(a, b, cost(everyone[a], everyone[b])) for a, b in combinations(range(len(everyone)), 2)]
    ceiling = 1 + max(each for _a, _b, each in costs)
    graph: rustworkx.PyGraph[int, int] = rustworkx.PyGraph()
    graph.add_nodes_from(everyone)
    graph.add_edges_from([(a, b, ceiling - each) for a, b, each in costs])
    matching = rustworkx.max_weight_matching(graph, max_cardinality=True, weight_fn=int)
    return sorted(_pair(everyone[a], everyone[b]) for a, b in matching)
