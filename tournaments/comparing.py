"""A round that is over: what each table did with each deal."""

from collections.abc import Sequence
from dataclasses import dataclass

from core.refusals import Conflict, NotFound
from core.refusals import gettext_noop as _
from games.engine.series import DealScores
from tournaments.scoring import matchpoints
from tournaments.standings import Night, Seated, seated_in


@dataclass(frozen=True, slots=True)
class Played:
    table: Seated
    #: By deal.
    scores: Sequence[DealScores]
    #: By deal and seat. Empty unless the tournament is duplicate.
    matchpoints: Sequence[Sequence[float]]


def played_in(night: Night, number: int) -> list[Played]:
    tournament = night.tournament
    if not 1 <= number <= tournament.rounds:
        raise NotFound("NOT_FOUND", _("The tournament has no such round."))
    if number not in night.scored:
        raise Conflict("WRONG_GAME_PHASE", _("That round has not been played to its end."))
    round_ = tournament.drawn.get(number=number)
    scores = list(round_.sittings.values_list("scores", flat=True))
    compared = matchpoints(scores) if tournament.duplicate else [[] for _each in scores]
    return [Played(*each) for each in zip(seated_in(tournament, round_, night.names), scores, compared, strict=True)]
