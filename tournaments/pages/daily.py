"""The pages of the deals of the day."""

from datetime import date

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from core.links import link_for_others
from games.pages.drawing import page_of
from games.pages.home import offered_games
from games.pages.visitors import user_or_guest
from games.registry import GameType
from lobby.models import OPEN
from tournaments.daily import playing
from tournaments.daily.results import daily_for
from tournaments.models import Day


def _offered() -> list[GameType]:
    return [game for game in offered_games() if game in playing.daily_games()]


@require_safe
@never_cache
def index(request: HttpRequest) -> HttpResponse:
    games = _offered()
    context = {
        "dailies": [
            (daily_for(request.user.pk, game, playing.today()), [f"{game.name}/cover.html", "games/cover.html"])
            for game in games
        ],
        "stylesheets": [path for game in games for path in page_of(game).stylesheets],
    }
    return render(request, "tournaments/dailies.html", context)


@require_safe
@never_cache
def page(request: HttpRequest, name: str, on: str = "") -> HttpResponse:
    game = playing.daily_game(name)
    try:
        day = date.fromisoformat(on) if on else playing.today()
    except ValueError:
        raise Http404 from None
    daily = daily_for(request.user.pk, game, day)
    context = {
        "daily": daily,
        "game": game,
        "games": _offered(),
        "is_today": day == playing.today(),
        "deals": range(1, daily.deals + 1),
        "earlier": Day.objects.filter(game=game.name, date__lt=day).order_by("-date").first(),
        "link": link_for_others(request, reverse("daily", args=[game.name])),
    }
    return render(request, "tournaments/daily.html", context)


@require_POST
def play(request: HttpRequest, name: str) -> HttpResponse:
    game = playing.daily_game(name)
    table = playing.sit_down(user=user_or_guest(request), game=game)
    return redirect(table if table.status in OPEN else table.attempt.day)
