"""The search's figures, with what the game's tutor has to say of them."""

from dataclasses import dataclass
from typing import Any

from games.coach.advice import Advice, Option
from games.coach.tutor import Scene, Tutor, tutor_of
from games.coach.verdicts import NOTICEABLE
from games.engine.match import Match
from games.registry import GameType


@dataclass(frozen=True)
class Moment:
    """A seat's choice. It is explained from that seat's view alone."""

    game: GameType
    match: Match
    seat: int

    @property
    def tutor(self) -> Tutor[Any]:
        return tutor_of(self.game)

    @property
    def scene(self) -> Scene:
        return self.tutor.scene(self.match.view(self.seat))

    @property
    def is_for_the_hand(self) -> bool:
        return self.tutor.plays_for_the_hand(self.match.view(self.seat))

    def why(self, option: Option) -> str:
        return self.tutor.say(self.tutor.reasons_for(*self._about(option)))

    def why_not(self, option: Option) -> str:
        return self.tutor.say(self.tutor.reasons_against(*self._about(option)))

    def runner_up(self, advice: Advice) -> Option | None:
        parse, others = self.game.rules.parse, advice.options[1:]
        turns = (option for option in others if not self.match.is_optional(self.seat, option.action))
        best = parse(advice.best.action)
        return next((option for option in turns if self.tutor.is_alternative(parse(option.action), best)), None)

    def _about(self, option: Option) -> tuple[Any, Any, Any, float]:
        view, legal = self.match.view(self.seat), self.match.legal_actions(self.seat)
        return view, self.game.rules.parse(option.action), legal, option.chance


@dataclass(frozen=True, slots=True)
class Explanation:
    best: Option
    reason: str
    runner_up: Option | None
    is_for_the_hand: bool

    @classmethod
    def of(cls, moment: Moment, advice: Advice) -> "Explanation":
        return cls(advice.best, moment.why(advice.best), moment.runner_up(advice), moment.is_for_the_hand)

    @property
    def lead(self) -> float:
        """Over the runner-up, in percentage points."""
        return self.best.chance - self.runner_up.chance if self.runner_up else 0

    @property
    def is_close(self) -> bool:
        return self.lead < NOTICEABLE
