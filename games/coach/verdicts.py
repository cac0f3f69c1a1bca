"""A decision beside what `hard` would have done, and a game's worth of those as a report with a chart."""

from collections.abc import Sequence
from dataclasses import dataclass

from games.coach.advice import Advice, Option

#: A smaller difference than this, in points of winning chance, is within the noise of the search.
NOTICEABLE = 0.5
COSTLIEST = 3
#: The bars are never scaled up so far that a trifle looks like a blunder.
_LEAST_BAR_SCALE = 5.0


@dataclass(frozen=True, slots=True)
class Verdict:
    #: How many moves came before it.
    move: int
    played: str
    best: str
    #: Winning chances in percent: after the move, after the best one, and after one picked blindly.
    chance: float
    best_chance: float
    average: float
    #: The second-best move and its chance, where there is one.
    runner_up: str = ""
    runner_up_chance: float = 0

    @classmethod
    def of(cls, move: int, played: str, advice: Advice, runner_up: Option | None = None) -> "Verdict":
        chance = {option.action: option.chance for option in advice.options}[played]
        best = played if chance == advice.best.chance else advice.best.action
        second = (runner_up.action, round(runner_up.chance, 2)) if runner_up else ("", 0)
        return cls(
            move, played, best, round(chance, 2), round(advice.best.chance, 2), round(advice.average, 2), *second
        )

    @property
    def lead(self) -> float:
        """Of the best move over the runner-up."""
        return self.best_chance - self.runner_up_chance

    @property
    def was_close(self) -> bool:
        return bool(self.runner_up) and self.lead < NOTICEABLE

    @property
    def loss(self) -> float:
        return self.best_chance - self.chance

    @property
    def is_sound(self) -> bool:
        return self.loss < NOTICEABLE

    @property
    def swing(self) -> float:
        """What a sound move gained over a blind one or, below zero, what any other lost against the best."""
        return max(0, self.chance - self.average) if self.is_sound else -self.loss


@dataclass(frozen=True, slots=True)
class Mark:
    """A verdict's place in the chart, in percent of the width and height, from the top left."""

    verdict: Verdict
    number: int
    x: float
    y: float
    #: The bar's length, in percent of the longest that fits.
    bar: float
    #: Its rank among the costliest moves, or 0.
    rank: int


@dataclass(frozen=True)
class Findings:
    verdicts: Sequence[Verdict]

    @property
    def sound_share(self) -> float:
        return 100 * sum(verdict.is_sound for verdict in self.verdicts) / len(self.verdicts)

    @property
    def score(self) -> float | None:
        """Of all that the best moves gained over blind ones, the percentage that the player's gained.

        Random play comes to about 0, and `hard` to 100. There is none where no choice made a difference.
        """
        at_stake = sum(verdict.best_chance - verdict.average for verdict in self.verdicts)
        gained = sum(verdict.chance - verdict.average for verdict in self.verdicts)
        return max(0, 100 * gained / at_stake) if at_stake >= NOTICEABLE else None

    @property
    def mistakes(self) -> int:
        return sum(not verdict.is_sound for verdict in self.verdicts)

    @property
    def average_loss(self) -> float:
        return sum(verdict.loss for verdict in self.verdicts) / len(self.verdicts)

    @property
    def bar_scale(self) -> float:
        return max(_LEAST_BAR_SCALE, *(abs(verdict.swing) for verdict in self.verdicts))

    @property
    def marks(self) -> list[Mark]:
        unsound = sorted((verdict for verdict in self.verdicts if not verdict.is_sound), key=lambda one: -one.loss)
        ranks = {verdict: rank for rank, verdict in enumerate(unsound[:COSTLIEST], 1)}
        width, scale = 100 / len(self.verdicts), self.bar_scale
        return [
            Mark(
                verdict,
                number,
                x=round((number - 0.5) * width, 2),
                y=round(100 - min(max(verdict.chance, 0), 100), 2),
                bar=round(100 * abs(verdict.swing) / scale, 2),
                rank=ranks.get(verdict, 0),
            )
            for number, verdict in enumerate(self.verdicts, 1)
        ]

    @property
    def costliest(self) -> list[Mark]:
        return sorted((mark for mark in self.marks if mark.rank), key=lambda mark: mark.rank)

    @property
    def line(self) -> str:
        """The points of an SVG polyline, from edge to edge."""
        marks = self.marks
        points = [(0, marks[0].y), *((mark.x, mark.y) for mark in marks), (100, marks[-1].y)]
        return " ".join(f"{x},{y}" for x, y in points)
