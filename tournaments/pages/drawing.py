"""The parts of a tournament's pages that change: one that is the same for all, and a small one for each viewer."""

from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from typing import Any

from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from games.pages.sending import Drawing
from tournaments import formats
from tournaments.models import FEWEST_PLAYERS, Phase
from tournaments.pages import wording
from tournaments.pairing import most_swiss_rounds
from tournaments.standings import Night


class View(StrEnum):
    PAGE = "page"
    #: For a projector.
    SCREEN = "screen"
    #: Beside a table.
    STRIP = "strip"


@dataclass(frozen=True, slots=True)
class Drawn:
    shared: Drawing
    own: SafeString
    #: Where the viewer should be now, if they are in the tournament. A page goes there when this changes.
    go: str

    @property
    def personal(self) -> dict[str, Any]:
        return {"own": self.own, "go": self.go}


def draw(night: Night, view: View, user_id: int | None) -> Drawn:
    """It makes no query."""
    own = _own(night, user_id) if view is View.PAGE else SafeString()
    return Drawn(_shared(night, view, get_language()), own, "" if view is View.SCREEN else where_to(night, user_id))


def where_to(night: Night, user_id: int | None) -> str:
    """Their table for as long as its round lasts, and else the standings."""
    own, table = night.standing_of(user_id), night.table_of(user_id)
    if table and night.tournament.phase == Phase.PLAYING:
        return reverse("table", args=[table.code])
    return night.tournament.get_absolute_url() if own else ""


def about(night: Night) -> dict[str, Any]:
    """For any of its templates."""
    tournament = night.tournament
    return {"night": night, "tournament": tournament, "progress": wording.progress(tournament)}


@lru_cache(maxsize=64)
def _shared(night: Night, view: View, language: str) -> Drawing:
    return Drawing(render_to_string(f"tournaments/live/{view}.html", about(night)))


def _own(night: Night, user_id: int | None) -> SafeString:
    tournament, own, table = night.tournament, night.standing_of(user_id), night.table_of(user_id)
    context = about(night) | {
        "own": own,
        "table": table,
        "partners": table.partners_of(user_id) if table else (),
        "fixed_partner": night.standing_of(own.partner_id) if own else None,
        "may_choose": night.may_choose_partner(user_id),
        "is_removed": user_id in night.removed,
        "may_return": night.has_seat_in_play(user_id),
    }
    if user_id == tournament.organiser_id:
        players = len(night.players)
        most = most_swiss_rounds(players) if formats.is_swiss(tournament.game_type) else tournament.rounds
        context |= {
            "is_organiser": True,
            "has_enough": players >= FEWEST_PLAYERS,
            "rounds": min(most, tournament.rounds),
        }
    return render_to_string("tournaments/live/own.html", context)
