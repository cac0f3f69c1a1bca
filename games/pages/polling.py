"""What the pages' sockets send, for a page that has to ask because no socket gets through."""

from http import HTTPStatus
from zlib import crc32

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from accounts.models import User
from chat.panel import draw_lines
from games.pages.drawing import draw_table, hold_for
from games.pages.listing import draw_lobby
from games.pages.visitors import table_for
from games.runtime.snapshots import load_snapshot
from lobby.presence import polled


@require_safe
@never_cache
def table(request: HttpRequest, code: str) -> HttpResponse:
    """No content for as long as the table is at the `mark` of the last answer."""
    snapshot, user_id = load_snapshot(table_for(request, code).pk), request.user.pk
    if user_id and snapshot.table.seat_held_by(user_id):
        polled(user_id, snapshot.table.game, snapshot.table.id)
    # Whoever signs in, in another tab, is for a moment nobody, and must not be left with that drawing.
    viewer = request.user.uuid.hex if isinstance(request.user, User) else ""
    mark, match = f"{snapshot.seq}.{snapshot.table.revision}.{viewer}", snapshot.match
    if request.GET.get("mark") == mark:
        return HttpResponse(status=HTTPStatus.NO_CONTENT)
    return JsonResponse(
        {
            "mark": mark,
            "html": draw_table(snapshot, user_id),
            "chat": draw_lines(snapshot.table.code, snapshot.chat, user_id),
            "hold": hold_for(match, match.events if match else ()),
        }
    )


@require_safe
@never_cache
def lists(request: HttpRequest) -> HttpResponse:
    html = draw_lobby(request.user.pk)
    mark = f"{crc32(html.encode()):x}"
    if request.GET.get("mark") == mark:
        return HttpResponse(status=HTTPStatus.NO_CONTENT)
    return JsonResponse({"mark": mark, "html": html})
