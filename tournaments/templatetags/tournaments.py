"""`{% load tournaments %}`: this app's parts of other apps' pages, and its filters."""

from typing import Any

from django import template
from django.urls import reverse

from games.pages.evening import milliseconds
from lobby.feed import TableInfo
from tournaments.models import UNDER_WAY, Phase, Player, Tournament
from tournaments.pages import wording
from tournaments.pages.drawing import View
from tournaments.pages.live import following
from tournaments.pages.making import own_tournaments
from tournaments.standings import night_of

register = template.Library()
register.filter("milliseconds", milliseconds)
register.filter("progress", wording.progress)


@register.filter
def points(value: float | None) -> str:
    """With a half as `½`, which reads the same in every language."""
    if value is None:
        return "–"
    whole, half = divmod(round(2 * value), 2)
    return f"{whole or ''}½" if half else str(whole)


@register.filter
def signed(score: int) -> str:
    return f"{score:+d}".replace("-", "−") if score else "0"


@register.inclusion_tag("tournaments/beside_table.html", takes_context=True)
def tournament_strip(context: template.Context, table: TableInfo) -> dict[str, Any]:
    tournament = Tournament.objects.filter(drawn__sittings__table=table.id).first()
    return following(night_of(tournament), View.STRIP, context["user"].pk) if tournament else {}


@register.simple_tag
def way_on(table: TableInfo, user: Any) -> str:
    """Where a page with no script goes from a table that is over, if its viewer has more rounds to play."""
    entered = Tournament.objects.filter(players__user=user.pk, players__state=Player.State.IN, phase__in=UNDER_WAY)
    tournament = entered.filter(drawn__sittings__table=table.id).first()
    return reverse("tournament_next", args=[tournament.code]) if tournament else ""


@register.simple_tag
def open_tournaments(user: Any) -> list[Tournament]:
    return [tournament for tournament in own_tournaments(user.pk) if tournament.phase != Phase.FINISHED]
