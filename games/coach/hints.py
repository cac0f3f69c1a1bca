"""Advice during a game, for someone whose only company is bots."""

from django.utils.translation import gettext_noop as _

from core.limits import Rate
from core.refusals import Conflict, Forbidden
from games.coach.advice import Advice, question
from games.coach.explaining import Explanation, Moment
from games.runtime import workers
from games.runtime.snapshots import Snapshot
from games.services import no_help_in_a_contest
from lobby.feed import TableInfo

HINTS = Rate("hint", 60, 60, _("You may ask for %(limit)s hints a minute at most."))


def is_alone_with_bots(table: TableInfo, seat: int) -> bool:
    return all(other.level for other in table.seats if other.position != seat)


def hint(snapshot: Snapshot, user_id: int | None) -> Advice:
    seat, match = snapshot.player_seat(user_id), snapshot.match
    if snapshot.table.organised:
        raise no_help_in_a_contest()
    if not is_alone_with_bots(snapshot.table, seat):
        raise Forbidden("FORBIDDEN", _("Hints are only for tables where all the others are bots."))
    if match is None or seat not in match.to_act:
        raise Conflict("NOT_YOUR_TURN", _("It is not your turn."))
    HINTS.spend(user_id)
    chances = workers.think(workers.Priority.HINT, question(snapshot.game_type, match, seat))
    return Advice.of(match.legal_actions(seat), chances)


def explain(snapshot: Snapshot, user_id: int | None, advice: Advice) -> Explanation:
    """The words for a hint that was given."""
    assert snapshot.match is not None
    return Explanation.of(Moment(snapshot.game_type, snapshot.match, snapshot.player_seat(user_id)), advice)
