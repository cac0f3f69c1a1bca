"""What one game does to its players' ratings. It knows no database.

A game is rated as duels, each by openskill's Plackett-Luce model: every winning side beats every losing side, and
whoever left loses to every other side. Losers are not compared with each other, so a loss can only cost.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import Enum, auto
from itertools import combinations, permutations
from math import sqrt
from statistics import fmean

from openskill.models import PlackettLuce

STARTING_POINTS = 1000
#: The most that a player can be ahead by through one opponent, and so all that a second account is worth.
MOST_FROM_ONE_OPPONENT = 150
FORFEIT_PAYS_EVERY = timedelta(days=1)
#: A rating is provisional while sigma is above this.
SETTLED_SIGMA = 5.0

#: As on the Elo scale, a lead of 400 points then wins nine games in ten.
_POINTS_A_UNIT = 30
#: Added to sigma by each game, which keeps an old rating moving by about ten points a game.
_DRIFT = 0.3
#: Next to nothing: the model divides by it.
_MARK_SIGMA = 0.01
# The library's own gamma slows the fall of sigma, for games of many sides. A duel has two.
_MODEL = PlackettLuce(tau=0, gamma=lambda *_: 1.0)
STARTING_MU, STARTING_SIGMA = _MODEL.mu, _MODEL.sigma


class Outcome(Enum):
    WON = auto()
    DREW = auto()
    LOST = auto()
    LEFT = auto()
    #: Stayed in a game that was called off, or cut short by somebody else.
    VOID = auto()


@dataclass
class Dealings:
    """What a player has had from one opponent."""

    #: Won from them, less lost to them.
    points: float = 0
    forfeit_paid_at: datetime | None = None


@dataclass(eq=False)
class Skill:
    user_id: int
    mu: float = STARTING_MU
    sigma: float = STARTING_SIGMA
    dealings: dict[int, Dealings] = field(default_factory=dict)

    @property
    def points(self) -> int:
        return STARTING_POINTS + round(_POINTS_A_UNIT * (self.mu - STARTING_MU))

    @classmethod
    def mark(cls, user_id: int, points: int) -> "Skill":
        """A house bot's, of which there is no doubt."""
        return cls(user_id, STARTING_MU + (points - STARTING_POINTS) / _POINTS_A_UNIT, _MARK_SIGMA)

    def against(self, opponent: "Skill") -> Dealings:
        return self.dealings.setdefault(opponent.user_id, Dealings())


Side = Sequence[tuple[Skill, Outcome]]


@dataclass(frozen=True)
class _Shift:
    """What one duel does to one player."""

    player: Skill
    opponents: Side
    points: float
    #: The share of the player's variance that is left.
    doubt: float

    def scaled(self, share: float) -> "_Shift":
        return _Shift(self.player, self.opponents, self.points * share, self.doubt)

    @property
    def affordable(self) -> float:
        """The share of this gain that the limit on one opponent allows."""
        room = MOST_FROM_ONE_OPPONENT - max(self.player.against(other).points for other, _ in self.opponents)
        return 1 if self.points <= 0 else min(1, max(0, room) / self.points)


def settle(sides: Sequence[Side], at: datetime) -> None:
    """Move each player's skill by one game."""
    # The winner of a game for ten has nine duels, which must not count as nine games.
    weight = 2 / len(sides)
    shifts: list[_Shift] = []
    for first, second in combinations(sides, 2):
        if _having(first, Outcome.DREW) and _having(second, Outcome.DREW):
            shifts += _within_limit(_duel(first, second, weight, drawn=True), first, second)
    for first, second in permutations(sides, 2):
        is_beaten = not _having(second, Outcome.WON) and not _having(second, Outcome.VOID)
        if _having(first, Outcome.WON) and is_beaten and _pays(first, second, at):
            shifts += _within_limit(_duel(first, second, weight), first, second)
        if leavers := _having(second, Outcome.LEFT):
            losses = _duel(first, second, weight)
            # At least a point, however strong the others are; and leaving teaches the model nothing.
            shifts += [_Shift(s.player, first, min(s.points, -1), 1) for s in losses if s.player in leavers]
    for shift in shifts:
        shift.player.mu += shift.points / _POINTS_A_UNIT
        shift.player.sigma *= sqrt(shift.doubt)
        for opponent, _ in shift.opponents:
            shift.player.against(opponent).points += shift.points
    for player in {shift.player for shift in shifts if shift.doubt < 1}:
        player.sigma = min(STARTING_SIGMA, sqrt(player.sigma**2 + _DRIFT**2))


def _having(side: Side, outcome: Outcome) -> list[Skill]:
    return [player for player, its in side if its is outcome]


def _pays(winners: Side, losers: Side, at: datetime) -> bool:
    """Whether this win counts. If it is by forfeit, that is noted, and the same forfeit pays no more for a day."""
    pairs = [won.against(left) for won in _having(winners, Outcome.WON) for left in _having(losers, Outcome.LEFT)]
    if any(pair.forfeit_paid_at and at - pair.forfeit_paid_at < FORFEIT_PAYS_EVERY for pair in pairs):
        return False
    for pair in pairs:
        pair.forfeit_paid_at = at
    return True


def _duel(winners: Side, losers: Side, weight: float, *, drawn: bool = False) -> list[_Shift]:
    before = [[_MODEL.rating(player.mu, player.sigma) for player, _ in side] for side in (winners, losers)]
    after = _MODEL.rate(before, ranks=[1, 1 if drawn else 2])
    return [
        _Shift(
            player, others, weight * _POINTS_A_UNIT * (new.mu - player.mu), (new.sigma / player.sigma) ** (2 * weight)
        )
        for side, others, ratings in zip((winners, losers), (losers, winners), after, strict=True)
        for (player, _), new in zip(side, ratings, strict=True)
    ]


def _within_limit(duel: Sequence[_Shift], *sides: Side) -> list[_Shift]:
    """For those who stayed. What the limit keeps from one side, the other does not lose."""
    leavers = [player for side in sides for player in _having(side, Outcome.LEFT)]
    stayed = [shift for shift in duel if shift.player not in leavers]
    paid = fmean([shift.affordable for shift in stayed if shift.points > 0] or [1])
    return [shift.scaled(shift.affordable if shift.points > 0 else paid) for shift in stayed]
