from collections.abc import Sequence

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from core.refusals import Refusal
from games.coach import hints
from games.coach.entries import entries_of, luck_of
from games.coach.history import history, record
from games.coach.models import Review
from games.coach.puzzles import puzzle_at
from games.coach.reviews import review_for
from games.coach.verdicts import Findings, Verdict
from games.engine.judging import Step
from games.engine.series import deal_scores
from games.pages.drawing import draw_puzzle, draw_replay, names_at, page_of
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
        advice = hints.hint(snapshot, request.user.pk)
        context |= {"advice": advice, "explanation": hints.explain(snapshot, request.user.pk, advice)}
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
    move = _within(
        request.GET.get("move", ""), range(len(steps)), default=_start_of_deal(steps, request.GET.get("deal", ""))
    )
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
    if "move" in request.GET:
        return _again(request, snapshot)
    stored = review_for(snapshot, request.user.pk)
    game, findings = snapshot.game_type, Findings(_verdicts(stored))
    context: dict[str, object] = {
        "table": snapshot.table,
        "game": game,
        "stylesheets": page_of(game).stylesheets,
        "review": stored,
        "findings": findings,
    }
    if stored.is_whole and findings.verdicts:
        steps = history(snapshot)
        entries = entries_of(findings, game, steps, stored.seat)
        context |= {
            "entries": entries,
            "costliest": sorted((entry for entry in entries if entry.mark.rank), key=lambda entry: entry.mark.rank),
            "is_for_the_hand": entries[0].moment.is_for_the_hand,
            "luck": luck_of(game, steps, stored.seat),
        }
    return render(request, "coach/review.html", context)


def _again(request: HttpRequest, snapshot: Snapshot) -> HttpResponse:
    """One decision as a puzzle. An attempt changes nothing, so the table's buttons send it in the address."""
    asked = request.GET
    puzzle, status = puzzle_at(snapshot, request.user.pk, asked.get("move", "")), 200
    context: dict[str, object] = {
        "table": snapshot.table,
        "game": snapshot.game_type,
        "stylesheets": page_of(snapshot.game_type).stylesheets,
        "drawn": draw_puzzle(snapshot, puzzle.moment.match, puzzle.moment.seat),
        "move": puzzle.moment.match.seq - 1,
        "played": puzzle.played,
    }
    try:
        if "action" in asked:
            context["attempt"] = puzzle.attempt(
                " ".join([asked.get("action", ""), *asked.getlist("with")]), request.user.pk
            )
        elif "answer" in asked:
            context["explanation"] = puzzle.solution(request.user.pk)
    except Refusal as refusal:
        context["refusal"], status = refusal.translated(gettext), refusal.status
    return render(request, "coach/puzzle.html", context, status=status)


def _snapshot(request: HttpRequest, code: str) -> Snapshot:
    return load_snapshot(table_for(request, code).pk)


def _start_of_deal(steps: Sequence[Step], number: str) -> int:
    """After how many moves that deal of a series began."""
    numbers = (str(len(deal_scores(step.match.setup.rules, step.match.state)) + 1) for step in steps)
    return next((move for move, each in enumerate(numbers) if each == number), 0) if number else 0


def _verdicts(review: Review | None) -> list[Verdict]:
    return [Verdict(**stored) for stored in review.verdicts] if review else []


def _within(text: str, allowed: Sequence[int], *, default: int) -> int:
    """A link that someone has edited still leads to the nearest thing that there is."""
    try:
        return min(max(int(text), allowed[0]), allowed[-1])
    except ValueError:
        return default
