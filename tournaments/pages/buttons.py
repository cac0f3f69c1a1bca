"""What the buttons on a tournament's pages do. Each leads back to a page, where a refusal shows as a message."""

from collections.abc import Callable

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from accounts.models import User
from core.refusals import Forbidden, Refusal
from core.refusals import gettext_noop as _
from games.pages.visitors import user_or_guest
from tournaments import joining, organising
from tournaments.models import Phase, Tournament
from tournaments.pages.drawing import View
from tournaments.pages.finding import tournament_for
from tournaments.pages.forms import RoundsForm
from tournaments.pages.live import following
from tournaments.standings import night_of

Press = Callable[[HttpRequest, Tournament], None]
Page = Callable[[HttpRequest, str], HttpResponse]


def _pressed(press: Press, request: HttpRequest, tournament: Tournament, then: str) -> HttpResponse:
    try:
        press(request, tournament)
    except Refusal as refusal:
        messages.error(request, refusal.translated(gettext))
        then = "tournament" if then == "tournament_next" else then
    return redirect(then, tournament.code)


def _button(then: str) -> Callable[[Press], Page]:
    def view_for(press: Press) -> Page:
        return require_POST(lambda request, code: _pressed(press, request, tournament_for(request, code), then))

    return view_for


def _after_a_second_thought(template: str) -> Callable[[Press], Page]:
    def view_for(press: Press) -> Page:
        @require_http_methods(["GET", "HEAD", "POST"])
        def view(request: HttpRequest, code: str) -> HttpResponse:
            tournament = tournament_for(request, code)
            if request.method == "POST":
                return _pressed(press, request, tournament, "tournament")
            return render(request, template, {"tournament": tournament})

        return view

    return view_for


def _user(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise Forbidden("FORBIDDEN", _("You are no longer in this tournament."))
    return request.user


@_button("tournament_next")
def join(request: HttpRequest, tournament: Tournament) -> None:
    joining.check_not_over(tournament)  # before a guest is made for nothing
    joining.join(tournament=tournament, user=user_or_guest(request))


@_after_a_second_thought("tournaments/leave.html")
def leave(request: HttpRequest, tournament: Tournament) -> None:
    joining.leave(tournament=tournament, user=_user(request))


@_button("tournament_next")
def start(request: HttpRequest, tournament: Tournament) -> None:
    form = RoundsForm(request.POST)
    if "rounds" in request.POST and not form.is_valid():
        raise Refusal("INVALID_REQUEST", "%(why)s", why=form.errors["rounds"][0])
    rounds = form.cleaned_data["rounds"] if form.is_valid() else None
    organising.start(tournament=tournament, by=_user(request), rounds=rounds)


@_button("tournament")
def pause(request: HttpRequest, tournament: Tournament) -> None:
    organising.pause(tournament=tournament, by=_user(request))


@_button("tournament_next")
def resume(request: HttpRequest, tournament: Tournament) -> None:
    organising.resume(tournament=tournament, by=_user(request))


@_button("tournament_next")
def skip_break(request: HttpRequest, tournament: Tournament) -> None:
    organising.skip_break(tournament=tournament, by=_user(request))


@_after_a_second_thought("tournaments/end.html")
def end(request: HttpRequest, tournament: Tournament) -> None:
    organising.end(tournament=tournament, by=_user(request))


@require_safe
@never_cache
def players(request: HttpRequest, code: str) -> HttpResponse:
    """Where partners are chosen, and the organiser removes a player."""
    night = night_of(tournament_for(request, code))
    tournament, own = night.tournament, night.standing_of(request.user.pk)
    is_organiser = request.user.pk == tournament.organiser_id and tournament.phase != Phase.FINISHED
    listed = sorted(night.players, key=lambda standing: standing.name.casefold())
    context = following(night, View.STRIP, request.user.pk) | {
        "own": own,
        "is_organiser": is_organiser,
        "may_choose": night.may_choose_partner(request.user.pk),
        "listed": [(standing, night.standing_of(standing.partner_id)) for standing in listed],
        "chosen": next((one for one in listed if is_organiser and str(one.uuid) == request.GET.get("remove")), None),
    }
    return render(request, "tournaments/players.html", context)


@_button("tournament_players")
def remove(request: HttpRequest, tournament: Tournament) -> None:
    player = joining.player_known_as(tournament, request.POST.get("player", ""))
    organising.remove(tournament=tournament, by=_user(request), player=player)


@_button("tournament_players")
def partner(request: HttpRequest, tournament: Tournament) -> None:
    user, chosen = _user(request), request.POST.get("partner")
    player = joining.player_known_as(tournament, request.POST.get("player", user.uuid))
    other = joining.player_known_as(tournament, chosen) if chosen else None
    joining.choose_partner(tournament=tournament, by=user, player=player, partner=other)
