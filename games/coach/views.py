from collections.abc import Sequence

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from core.refusals import Refusal
from games.coach import hints
from games.coach.history import history, record
from games.coach.models import Review
from games.coach.reviews import review_for
from games.coach.verdicts import Findings, Verdict
from games.pages.drawing import draw_replay, names_at, page_of
from games.pages.narration import lines_for
from games.pages.visitors import table_for
from games.runtime.snapshots import Snapshot, load_snapshot


@require_safe
@never_cache
def hint(request: HttpRequest, code: str) -> HttpResponse:
    """The page's script shows the answer, or the refusal, in place. Without the script it is a page of its own."""
    snapshot = _snapshot(request, code)
    context: dict[str, object] = {"table": snapshot.table, "game": snapshot.game_type}
    in_place = "HX-Request" in request.headers
    try:
        context["advice"] = hints.hint(snapshot, request.user.pk)
    except Refusal as refusal:
        if not in_place:
            raise
        return render(request, "coach/advice.html", {"refusal": refusal.translated(gettext)}, status=refusal.status)
    return render(request, "coach/advice.html" if in_place else "coach/hint.html", context)


@require_safe
@never_cache
def replay(request: HttpRequest, code: str) -> HttpResponse:
    snapshot = _snapshot(request, code)
    steps, own, page = history(snapshot), snapshot.table.seat_held_by(request.user.pk), page_of(snapshot.game_type)
    move = _within(request.GET.get("move", ""), range(len(steps)), default=0)
    seat = _within(request.GET.get("seat", ""), range(len(snapshot.table.seats)), default=own.position if own else 0)
    match = steps[move].match
    review = Review.objects.filter(game=snapshot.table.id, seat=own.position).first() if own else None
    context = {
        "table": snapshot.table,
        "game": snapshot.game_type,
        "stylesheets": page.stylesheets,
        "drawn": draw_replay(snapshot, match, seat),
        "news": lines_for(page, match.events_for(seat), names_at(snapshot, match)),
        "move": move,
        "last": len(steps) - 1,
        "seat": seat,
        "own": own,
        "verdict": next((verdict for verdict in _verdicts(review) if verdict.move == move), None),
    }
    return render(request, "coach/replay.html", context)


@require_safe
def download(request: HttpRequest, code: str) -> HttpResponse:
    snapshot = _snapshot(request, code)
    disposition = content_disposition_header(True, f"{snapshot.table.game}-{snapshot.table.code}.json")
    return JsonResponse(record(snapshot), headers={"Content-Disposition": disposition})


@require_safe
@never_cache
def review(request: HttpRequest, code: str) -> HttpResponse:
    snapshot = _snapshot(request, code)
    stored = review_for(snapshot, request.user.pk)
    context = {
        "table": snapshot.table,
        "game": snapshot.game_type,
        "review": stored,
        "findings": Findings(_verdicts(stored)),
    }
    return render(request, "coach/review.html", context)


def _snapshot(request: HttpRequest, code: str) -> Snapshot:
    return load_snapshot(table_for(request, code).pk)


def _verdicts(review: Review | None) -> list[Verdict]:
    return [Verdict(**stored) for stored in review.verdicts] if review else []


def _within(text: str, allowed: Sequence[int], *, default: int) -> int:
    """A link that someone has edited still leads to the nearest thing that there is."""
    try:
        return min(max(int(text), allowed[0]), allowed[-1])
    except ValueError:
        return default
