"""The pages that follow a tournament as it goes on."""

from http import HTTPStatus
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.safestring import SafeString
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from accounts.models import User
from accounts.names import needs_a_name
from core.links import link_for_others
from games.pages.evening import milliseconds
from tournaments.models import Phase
from tournaments.pages import wording
from tournaments.pages.drawing import View, about, draw
from tournaments.pages.finding import tournament_for
from tournaments.standings import Night, night_of


def following(night: Night, view: View, user_id: int | None) -> dict[str, Any]:
    """For a template with `tournaments/following.html` in it."""
    drawn = draw(night, view, user_id)
    shared = SafeString(drawn.shared.html)
    return about(night) | {"view": view, "shared": shared, "drawn": drawn, "now": milliseconds(timezone.now())}


def _context(request: HttpRequest, night: Night, view: View) -> dict[str, Any]:
    tournament = night.tournament
    return following(night, view, request.user.pk) | {
        "terms": wording.terms(tournament),
        "invitation": link_for_others(request, tournament.get_absolute_url()),
    }


@require_safe
@never_cache
def page(request: HttpRequest, code: str) -> HttpResponse:
    night, user_id = night_of(tournament_for(request, code)), request.user.pk
    tournament, own = night.tournament, night.standing_of(user_id)
    is_in = own is not None and own.is_in
    context = _context(request, night, View.PAGE) | {
        "pairing": wording.pairing(tournament.game_type, fixed_pairs=tournament.fixed_pairs),
        "scoring": wording.scoring(tournament),
        "limit": wording.duration(tournament.round_seconds) if tournament.round_seconds else "",
        "asks_name": own is None and needs_a_name(request.user),
        "own_id": own and own.uuid,
        # Without JavaScript the page reloads itself, but not under the hands of someone who has something to do.
        "waits": is_in and tournament.phase != Phase.FINISHED and not night.table_to_play(user_id),
    }
    return render(request, "tournaments/tournament.html", context)


@require_safe
@never_cache
def screen(request: HttpRequest, code: str) -> HttpResponse:
    context = _context(request, night_of(tournament_for(request, code)), View.SCREEN)
    return render(request, "tournaments/screen.html", context)


@require_safe
@never_cache
def onward(request: HttpRequest, code: str) -> HttpResponse:
    """To the visitor's table, if they have a game to play."""
    tournament = tournament_for(request, code)
    table = night_of(tournament).table_to_play(request.user.pk)
    return redirect("table", table.code) if table else redirect(tournament)


@require_safe
@never_cache
def poll(request: HttpRequest, code: str, view: str) -> HttpResponse:
    """What the socket sends, for a page that has none."""
    if view not in list(View):
        raise Http404
    tournament = tournament_for(request, code)
    mark = f"{tournament.revision}.{request.user.uuid.hex if isinstance(request.user, User) else ''}"
    if request.GET.get("mark") == mark:
        return HttpResponse(status=HTTPStatus.NO_CONTENT)
    drawn = draw(night_of(tournament), View(view), request.user.pk)
    return JsonResponse({"mark": mark, "html": drawn.shared.html, **drawn.personal})
