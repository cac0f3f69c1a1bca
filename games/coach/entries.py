"""A review's verdicts as they are read. The words are found afresh each time, so they are in the reader's language."""

from collections.abc import Sequence
from dataclasses import dataclass

from games.coach.advice import Option
from games.coach.explaining import Moment
from games.coach.luck import Luck
from games.coach.tutor import tutor_of
from games.coach.verdicts import Findings, Mark
from games.engine.judging import Step
from games.registry import GameType


@dataclass(frozen=True)
class Entry:
    mark: Mark
    moment: Moment

    @property
    def why_not(self) -> str:
        return self._said(self.mark.verdict.played, self.mark.verdict.chance, against=True)

    @property
    def why(self) -> str:
        return self._said(self.mark.verdict.best, self.mark.verdict.best_chance, against=False)

    def _said(self, action: str, chance: float, *, against: bool) -> str:
        """Nothing, for a move that a rule, corrected since the review, no longer allows."""
        if action not in map(str, self.moment.match.legal_actions(self.moment.seat)):
            return ""
        return (self.moment.why_not if against else self.moment.why)(Option(action, chance))


def entries_of(findings: Findings, game: GameType, steps: Sequence[Step], seat: int) -> list[Entry]:
    return [Entry(mark, Moment(game, steps[mark.verdict.move].match, seat)) for mark in findings.marks]


def luck_of(game: GameType, steps: Sequence[Step], seat: int) -> Luck | None:
    standings = tutor_of(game).hands_dealt(step.match.view(seat) for step in steps)
    return Luck(standings) if standings else None
