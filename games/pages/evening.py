"""What a table's page says about the people and not the game: absences, latecomers, undo, the tally, the rematch."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.utils import timezone
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from core import compiled
from core.languages import once_a_language
from games.claims import may_claim
from games.engine.match import Match, MoveUndone
from games.pages.narration import mention
from games.runtime.snapshots import Snapshot
from games.tally import next_table_for, tally
from lobby.hosts import replaceable_from


@dataclass(frozen=True, slots=True)
class Offer:
    """A button about one seat."""

    seat: int
    label: str
    #: From when it shows, in milliseconds since 1970.
    later: str = ""


def around_the_game(snapshot: Snapshot, match: Match, user_id: int | None) -> dict[str, Any]:
    """For the board's template. It is the same for all who have no seat."""
    own, seat = snapshot.table.seat_held_by(user_id), snapshot.seat_of(user_id)
    context: dict[str, Any] = {"is_seated": own is not None, "tally": draw_tally(snapshot)}
    if match.is_over:
        teams = match.setup.rules.teams(len(snapshot.table.seats))
        has_partners = len(teams[0]) > 1 and not match.is_solo
        return context | {"next_table": next_table_for(snapshot, user_id), "has_partners": has_partners}
    if own is None:
        return context | {"late_offers": _late_offers(snapshot) if snapshot.table.late_seats else ()}
    if match.is_time_up:
        return context | {"is_time_up": True}
    if seat is None:
        return context | {"can_return": not match.setup.rated}
    is_stood_in, is_contest = seat in match.stood_in, match.setup.rated or snapshot.table.organised
    return context | {
        "is_stood_in": is_stood_in,
        "can_step_away": snapshot.game_type.stand_ins and not is_stood_in and not match.is_solo,
        "can_undo": match.earlier and not is_contest and snapshot.is_alone_with_house_bots(seat),
        "is_on_hold": match.is_on_hold,
        "can_claim": may_claim(match, seat),
        "absences": _absences(snapshot, match, seat),
    }


def is_forced(match: Match, seat: int | None, legal: int) -> bool:
    """Whether the page may move by itself. Just after an undo, that would make the same move again."""
    is_choiceless = legal == 1 and seat in match.to_act and seat not in match.stood_in
    return is_choiceless and not any(isinstance(event, MoveUndone) for event in match.events)


def is_overdue(snapshot: Snapshot, own: int | None) -> bool:
    """For a page without its script, which cannot count down to an offer: whether any is due by now."""
    if snapshot.match:
        moments = [snapshot.absent_from(seat) for seat in snapshot.match.to_act if seat != own]
    else:
        moments = [replaceable_from(seat) for seat in snapshot.table.seats if seat.user_id == snapshot.table.host_id]
    return any(moment and moment <= timezone.now() for moment in moments)


def milliseconds(moment: datetime | None) -> str:
    return str(round(moment.timestamp() * 1000)) if moment else ""


def _absences(snapshot: Snapshot, match: Match, own: int) -> list[Offer]:
    seats, stand_ins = snapshot.table.seats, snapshot.game_type.stand_ins
    return [
        Offer(seat, _absence_label(seats[seat].label, stand_ins), milliseconds(due))
        for seat in match.to_act
        if seat != own and (due := snapshot.absent_from(seat))
    ]


@once_a_language
def _absence_label(name: str, stand_ins: bool) -> str:
    text = _("Let a bot play for %(name)s") if stand_ins else _("%(name)s is not playing: claim the win")
    return text % {"name": mention(name)}


def _late_offers(snapshot: Snapshot) -> list[Offer]:
    seats, game = snapshot.table.seats, snapshot.game_type
    partners = {
        seat: other for team in game.rules.teams(len(seats)) for seat in team for other in team if other != seat
    }
    offers = []
    for bot in (seat for seat in seats if seat.level in game.bots):
        partner = mention(seats[partners[bot.position]].label) if bot.position in partners else ""
        text = _("Take %(name)s’s seat, with %(partner)s") if partner else _("Take %(name)s’s seat")
        offers.append(Offer(bot.position, text % {"name": mention(bot.label), "partner": partner}))
    return offers


def draw_tally(snapshot: Snapshot) -> str:
    """Nothing in an evening's first game."""
    if not snapshot.table.earlier:
        return ""
    return _tally(tuple(zip((seat.label for seat in snapshot.table.seats), tally(snapshot), strict=True)))


#: Beyond these, games count in the total alone.
_GAMES_SHOWN = 6


@once_a_language
def _tally(players: tuple[tuple[str, tuple[bool, ...]], ...]) -> SafeString:
    games = range(1, max((len(won) for _name, won in players), default=0) + 1)
    rows = sorted(((name, won[-_GAMES_SHOWN:], sum(won)) for name, won in players), key=lambda row: -row[2])
    return compiled.render(["games/frame/tally.html"], {"games": games[-_GAMES_SHOWN:], "rows": rows})
