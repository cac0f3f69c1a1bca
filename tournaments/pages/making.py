"""The pages before a tournament: your own, and a new one."""

from django.contrib.auth.views import redirect_to_login
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from accounts.models import User
from games.pages.home import game_or_404, offered_games
from lobby.catalog import check_offered
from tournaments import organising
from tournaments.models import Phase, Player, Tournament
from tournaments.pages import wording
from tournaments.pages.forms import TournamentForm

MOST_LISTED = 50


def own_tournaments(user_id: int | None) -> list[Tournament]:
    """Those that they organise or have joined, the open ones first."""
    if user_id is None:
        return []
    entered = Player.objects.filter(user=user_id).values("tournament")
    own = Tournament.objects.filter(Q(organiser=user_id) | Q(pk__in=entered)).alias(is_over=Q(phase=Phase.FINISHED))
    return list(own.order_by("is_over", "-pk")[:MOST_LISTED])


@require_safe
@never_cache
def index(request: HttpRequest) -> HttpResponse:
    context = {
        "games": [(game, wording.pairing(game)) for game in offered_games()],
        "own": own_tournaments(request.user.pk),
    }
    return render(request, "tournaments/index.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def new(request: HttpRequest, name: str) -> HttpResponse:
    game = game_or_404(name)
    check_offered(game.name)
    if not isinstance(request.user, User) or request.user.is_guest:
        return redirect_to_login(request.path)
    form = TournamentForm(game, request.POST if request.method == "POST" else None)
    if form.is_valid():
        return redirect(organising.create(organiser=request.user, game=game.name, **form.settings()))
    context = {"game": game, "games": offered_games(), "form": form, "pairing": wording.pairing(game)}
    return render(request, "tournaments/new.html", context)
