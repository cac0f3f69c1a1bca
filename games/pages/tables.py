"""A table's page, and what its buttons do."""

from collections.abc import Callable
from http import HTTPStatus

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from accounts.names import needs_a_name
from chat.services import may_write
from core.callers import address_of
from core.links import link_for_others
from core.refusals import Refusal
from games import services
from games.pages.drawing import draw_table, page_of
from games.pages.evening import is_overdue, milliseconds
from games.pages.forms import TableForm
from games.pages.visitors import chosen_name, signed_in, table_for, user_or_guest
from games.registry import game_type
from games.runtime.snapshots import load_snapshot
from lobby import services as lobby
from lobby.models import Access, Status, Table


@require_safe
@never_cache
def table_page(request: HttpRequest, code: str) -> HttpResponse:
    table = table_for(request, code)
    snapshot = load_snapshot(table.pk)
    seat, match = snapshot.seat_of(request.user.pk), snapshot.match
    seated, is_unnamed = snapshot.table.seat_held_by(request.user.pk) is not None, needs_a_name(request.user)
    has_company = match is None or not match.is_solo
    has_spoken = any(line.author_id == request.user.pk for line in snapshot.chat)
    context = {
        "snapshot": snapshot,
        "table": snapshot.table,
        "game": snapshot.game_type,
        "stylesheets": page_of(snapshot.game_type).stylesheets,
        "drawn": draw_table(snapshot, request.user.pk),
        "seat": seat,
        "seated": seated,
        "can_chat": seated or may_write(table, request.user.pk),
        "is_unnamed": is_unnamed,
        "asks_name": is_unnamed and (has_company if seated else has_spoken),
        "now": milliseconds(timezone.now()),
        "is_overdue": is_overdue(snapshot, seat),
        # Without JavaScript the page reloads itself, but never under the hands of someone who has something to do.
        "waits": not match.is_over and seat not in match.to_act if match else _awaits_host(request, table, seat),
    }
    if snapshot.status == Status.WAITING:
        context["invitation"] = link_for_others(request, table.get_absolute_url())
    return render(request, "games/table.html", context)


def _awaits_host(request: HttpRequest, table: Table, seat: int | None) -> bool:
    """The host of a rematch or a quick match waits too, as it starts by itself."""
    return (
        seat is not None
        and table.status == Status.WAITING
        and (table.host_id != request.user.pk or bool(table.earlier or table.starts_at))
    )


def button(press: Callable[[HttpRequest, Table], Table | None]) -> Callable[[HttpRequest, str], HttpResponse]:
    """The view for a button at a table. `press` may return another table to go to.

    The page's script gets no content, since the socket brings the change, or a refusal as plain text. Without the
    script, the browser is sent back to the table, where a refusal shows as a message.
    """

    @require_POST
    def view(request: HttpRequest, code: str) -> HttpResponse:
        table, in_place = table_for(request, code), "HX-Request" in request.headers
        try:
            table = press(request, table) or table
        except Refusal as refusal:
            reason = refusal.translated(gettext)
            if in_place:
                return HttpResponse(reason, content_type="text/plain; charset=utf-8", status=refusal.status)
            messages.error(request, reason)
        return HttpResponse(status=HTTPStatus.NO_CONTENT) if in_place else redirect(table)

    return view


@button
def move(request: HttpRequest, table: Table) -> None:
    action = " ".join([request.POST.get("action", ""), *request.POST.getlist("with")])
    services.play(table=table, user=signed_in(request), action=action, move_id=request.POST.get("moveId", ""))


@button
def join(request: HttpRequest, table: Table) -> None:
    services.join_table(table=table, user=user_or_guest(request))


@button
def start(request: HttpRequest, table: Table) -> None:
    services.start_game(table=table, by=signed_in(request))


@button
def ready(request: HttpRequest, table: Table) -> None:
    services.get_ready(table=table, user=signed_in(request))


@button
def add_bot(request: HttpRequest, table: Table) -> None:
    lobby.add_bot(table=table, by=signed_in(request), level=request.POST.get("level", ""))


@button
def add_companion(request: HttpRequest, table: Table) -> None:
    name = chosen_name(request)
    lobby.add_companion(table=table, by=signed_in(request), display_name=name, address=address_of(request))


@button
def remove(request: HttpRequest, table: Table) -> None:
    # By its name and not its position, which changes as soon as somebody else leaves.
    with lobby.locked(table):
        positions = {str(seat.uuid): seat.position for seat in table.seats.all()}
        lobby.remove_seat(table=table, by=signed_in(request), position=positions.get(request.POST.get("seat", ""), -1))


@button
def rematch(request: HttpRequest, table: Table) -> Table:
    return services.rematch(table=table, user=signed_in(request), rotate="rotate" in request.POST)


@require_http_methods(["GET", "HEAD", "POST"])
def leave(request: HttpRequest, code: str) -> HttpResponse:
    """A game in progress is given up only after a second thought."""
    table = table_for(request, code)
    if request.method == "POST":
        services.leave_table(table=table, user=signed_in(request))
        if (match := load_snapshot(table.pk).match) and not match.is_over and not match.setup.rated:
            text = gettext("A bot has your seat. To return while the game lasts, enter the code %(code)s.")
            messages.info(request, text % {"code": table.code})
        return redirect("home")
    snapshot = load_snapshot(table.pk)
    seat, match, game = snapshot.seat_of(request.user.pk), snapshot.match, snapshot.game_type
    if seat is None or match is None or match.is_over:
        return redirect("home")
    others_play_on = game.stand_ins and len(match.people) > 1
    context = {
        "table": table,
        "game": game,
        "seat": seat,
        "can_step_away": others_play_on and seat not in match.stood_in,
        "can_return": others_play_on and not match.setup.rated,
    }
    return render(request, "games/leave.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def settings(request: HttpRequest, code: str) -> HttpResponse:
    table, host = table_for(request, code), signed_in(request)
    lobby.check_host(table, host)
    lobby.check_waiting(table)
    game = game_type(table.game)
    now = {
        "capacity": table.capacity,
        "turn_seconds": table.turn_seconds,
        "private": table.access != Access.PUBLIC,
        "unrated": table.unrated,
    }
    form = TableForm(game, request.POST if request.method == "POST" else None, {**table.options, **now})
    if form.is_valid():
        try:
            lobby.change_table(table=table, by=host, private=form.cleaned_data["private"], **form.settings())
        except Refusal as refusal:
            form.add_error(None, refusal.translated(gettext))
        else:
            return redirect(table)
    return render(request, "lobby/settings.html", {"table": table, "game": game, "form": form})
