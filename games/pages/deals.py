"""An earlier deal's ending, called up from the score sheet."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from core.refusals import NotFound
from core.refusals import gettext_noop as _
from games.pages.drawing import names_at, page_of
from games.pages.frame import draw_ending
from games.pages.page import Sight
from games.pages.visitors import table_for
from games.runtime.snapshots import load_snapshot


@require_safe
@never_cache
def ending(request: HttpRequest, code: str, number: int) -> HttpResponse:
    """The page's script gets the ending alone. Without the script it is a page of its own."""
    snapshot = load_snapshot(table_for(request, code).pk)
    page, drawn = page_of(snapshot.game_type), ""
    if match := snapshot.match:
        sight = Sight(match.view(None), None, names_at(snapshot), match.to_act)
        drawn = draw_ending(page.board(sight), number)
    if not drawn:
        raise NotFound("NOT_FOUND", _("That deal has not been played."))
    if "HX-Request" in request.headers:
        return HttpResponse(drawn)
    return render(request, "games/ending.html", {"table": snapshot.table, "game": snapshot.game_type, "drawn": drawn})
