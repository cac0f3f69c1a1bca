"""A seeded league of players whose skill is known, and cheats of middling skill among them."""

from datetime import UTC, datetime, timedelta
from itertools import pairwise
from math import exp
from random import Random
from statistics import fmean

import pytest

from accounts.skill import MOST_FROM_ONE_OPPONENT, SETTLED_SIGMA, STARTING_POINTS, Outcome, Skill, settle

WON, LOST, LEFT = Outcome.WON, Outcome.LOST, Outcome.LEFT
#: Log-odds: each class beats the one below in two games of three.
CLASSES = (-1.4, -0.7, 0, 0.7, 1.4)
#: How many sides a game has, and how many players on each.
SHAPES = {"duel": (2, 1), "partners": (2, 2), "free-for-all": (4, 1)}
NOW = datetime(2026, 1, 1, tzinfo=UTC)


class League:
    """Four honest players of each class. A cheat is one more of the middle class, with a way of their own to lose."""

    def __init__(self, shape):
        self.rng, self.now, (self.sides, self.size) = Random(shape), NOW, SHAPES[shape]
        self.strength = {Skill(number): strength for number, strength in enumerate(CLASSES * 4)}
        self.honest, self.instead_of_losing = list(self.strength), {}

    def enter(self, instead_of_losing=LOST):
        cheat = Skill(len(self.strength))
        self.strength[cheat], self.instead_of_losing[cheat] = 0, instead_of_losing
        return cheat

    def season(self, games):
        for _ in range(games):
            self.play(self.rng.sample(list(self.strength), self.sides * self.size))

    def play(self, players, thrown_as=None):
        """With `thrown_as`, the last player sees to it that the first one wins."""
        sides = [players[start :: self.sides] for start in range(self.sides)]
        odds = [exp(sum(self.strength.get(player, 0) for player in side) / self.size**0.5) for side in sides]
        best = sides[0] if thrown_as else self.rng.choices(sides, odds)[0]
        losing = self.instead_of_losing | ({players[-1]: thrown_as} if thrown_as else {})
        self.now += timedelta(hours=1)
        settle([[(one, WON if side is best else losing.get(one, LOST)) for one in side] for side in sides], self.now)

    def points_of_class(self, strength):
        return fmean(player.points for player in self.honest if self.strength[player] == strength)


@pytest.mark.parametrize("shape", SHAPES)
def test_honest_players_are_ranked_in_order_and_no_cheat_gets_among_the_best(shape):
    league = League(shape)
    # Stalling ends as leaving does: in being stood in for, or in losing on the clock.
    dodger, colluders = league.enter(instead_of_losing=LEFT), {way: league.enter() for way in (LEFT, LOST)}
    league.season(1200)
    for way, colluder in colluders.items():
        before, second_account = colluder.points, Skill(100 + colluder.user_id)
        for _ in range(100):
            bystanders = league.rng.sample(league.honest, league.sides * league.size - 2) if league.size > 1 else []
            league.sides = 2  # nobody can promise a win over honest opponents who play for themselves
            league.play([colluder, *bystanders, second_account], thrown_as=way)
        assert colluder.points - before <= MOST_FROM_ONE_OPPONENT

    ranked = [league.points_of_class(strength) for strength in CLASSES]
    assert all(weaker + 40 < stronger for weaker, stronger in pairwise(ranked)), ranked
    assert all(player.sigma <= SETTLED_SIGMA for player in league.honest)
    assert dodger.points < league.points_of_class(0) + 40
    assert max(colluder.points for colluder in colluders.values()) < ranked[-1]


def test_whatever_happens_winning_never_costs_losing_never_pays_and_leaving_always_costs():
    rng, players = Random(1), [Skill(number, mu=5 * number) for number in range(12)]
    for hour in range(1500):
        count, size = rng.choice([(2, 1), (2, 2), (3, 1), (10, 1)])
        seated, best = rng.sample(players, count * size), rng.randrange(-1, count)
        sides = [
            [(one, LEFT if rng.random() < 0.3 else WON if side == best else LOST) for one in seated[side::count]]
            for side in range(count)
        ]
        before = {player: player.mu for player in seated}
        settle(sides, NOW + timedelta(hours=hour))
        for player, outcome in (entry for side in sides for entry in side):
            change = player.mu - before[player]
            assert {WON: change >= 0, LOST: change <= 0, LEFT: change < -0.03}[outcome], (hour, outcome, change)


def test_taking_turns_to_win_earns_two_accounts_nothing():
    ana, ben = Skill(1), Skill(2)
    for game in range(300):
        winner, loser = (ben, ana) if game % 3 == 2 else (ana, ben)
        settle([[(winner, WON)], [(loser, LOST)]], NOW + timedelta(days=game))
    assert ana.points + ben.points == 2 * STARTING_POINTS
    assert ana.points <= STARTING_POINTS + MOST_FROM_ONE_OPPONENT
