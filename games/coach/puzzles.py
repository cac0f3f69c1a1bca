"""“Try it again”: one of a player's decisions in a finished game, with the cards hidden as they were."""

from dataclasses import dataclass

from django.utils.translation import gettext_noop as _

from core.refusals import Forbidden, NotFound
from games.coach.advice import Advice, Option, question
from games.coach.explaining import Explanation, Moment
from games.coach.hints import HINTS
from games.coach.history import decisions, history
from games.coach.verdicts import NOTICEABLE
from games.runtime import workers
from games.runtime.snapshots import Snapshot


@dataclass(frozen=True, slots=True)
class Attempt:
    tried: Option
    is_right: bool
    #: For the move if it is right, and otherwise against it.
    reason: str


@dataclass(frozen=True)
class Puzzle:
    moment: Moment
    #: What the player chose in the game.
    played: str

    def advice(self, user_id: int | None) -> Advice:
        """It costs a worker as much as a hint, and counts as one."""
        HINTS.spend(user_id)
        game, match, seat = self.moment.game, self.moment.match, self.moment.seat
        return Advice.of(match.legal_actions(seat), workers.think(workers.Priority.HINT, question(game, match, seat)))

    def attempt(self, text: str, user_id: int | None) -> Attempt:
        """An illegal move is refused as it would have been at the table."""
        rules, moment = self.moment.game.rules, self.moment
        action = rules.parse(text)
        rules.check(moment.match.state, moment.seat, action)
        advice = self.advice(user_id)
        tried = next(option for option in advice.options if option.action == str(action))
        is_right = advice.best.chance - tried.chance < NOTICEABLE
        return Attempt(tried, is_right, moment.why(tried) if is_right else moment.why_not(tried))

    def solution(self, user_id: int | None) -> Explanation:
        return Explanation.of(self.moment, self.advice(user_id))


def puzzle_at(snapshot: Snapshot, user_id: int | None, move: str) -> Puzzle:
    """The decision that came after so many moves."""
    own = snapshot.table.seat_held_by(user_id)
    if own is None:
        raise Forbidden("FORBIDDEN", _("Only those who played a game can have it reviewed."))
    for match, played in decisions(history(snapshot), own.position):
        if str(match.seq - 1) == move:
            return Puzzle(Moment(snapshot.game_type, match, own.position), played)
    raise NotFound("NOT_FOUND", _("You had no choice to make at that point of the game."))
