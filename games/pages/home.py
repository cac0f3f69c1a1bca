"""The pages before a table: home, a new table, joining by code, and the rules."""

import re
from contextlib import suppress

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from accounts.preferences import change_preferences, preferences_of
from core.refusals import NotFound
from games import services
from games.pages import solo
from games.pages.drawing import games_with_pages, page_of
from games.pages.forms import NameForm, TableForm
from games.pages.listing import draw_lobby
from games.pages.visitors import table_for, user_or_guest
from games.registry import GameType, game_type
from lobby.catalog import check_offered, is_offered
from lobby.models import Access, Table
from lobby.services import create_table


def offered_games() -> list[GameType]:
    return [game for game in games_with_pages() if is_offered(game.name)]


@require_safe
@never_cache
def home(request: HttpRequest) -> HttpResponse:
    games = offered_games()
    context = {
        "games": [
            (game, [f"{game.name}/cover.html", "games/cover.html"], solo.in_words(request.user, game)) for game in games
        ],
        "stylesheets": [path for game in games for path in page_of(game).stylesheets],
        "tables": draw_lobby(request.user.pk),
    }
    return render(request, "lobby/home.html", context)


@require_POST
def play_now(request: HttpRequest) -> HttpResponse:
    game = game_type(request.POST.get("game", ""))
    user = user_or_guest(request)
    return redirect(services.play_now(user=user, game=game.name, **solo.last_choice(user, game)))


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def choose_and_play(request: HttpRequest, name: str) -> HttpResponse:
    game = game_or_404(name)
    check_offered(game.name)
    form = solo.SoloForm(
        game, request.POST if request.method == "POST" else None, **solo.last_choice(request.user, game)
    )
    if not form.is_valid():
        return render(request, "lobby/solo.html", {"game": game, "games": offered_games(), "form": form})
    user, choice = user_or_guest(request), form.choice()
    change_preferences(user, play_now=preferences_of(user).play_now | {game.name: choice})
    return redirect(services.play_now(user=user, game=game.name, **choice))


@require_http_methods(["GET", "HEAD", "POST"])
def new_table(request: HttpRequest, name: str) -> HttpResponse:
    game = game_or_404(name)
    check_offered(game.name)
    last_choice = f"rules:{game.name}"
    if request.method != "POST":
        fields = TableForm.blank(game, request.session.get(last_choice))
    elif (form := TableForm(game, request.POST, request.session.get(last_choice))).is_valid():
        access = Access.PRIVATE if form.cleaned_data["private"] else Access.PUBLIC
        table = create_table(
            host=user_or_guest(request), game=game.name, access=access, late_seats=True, **form.settings()
        )
        request.session[last_choice] = game.with_defaults(table.options)
        return redirect(table)
    else:
        fields = form.drawn()
    context = {"game": game, "games": offered_games(), "fields": fields, "name_field": NameForm.blank()}
    return render(request, "lobby/new_table.html", context)


@require_safe
def find_table(request: HttpRequest) -> HttpResponse:
    typed = request.GET.get("code", "")
    link = re.search(r"/t/(\w+)", typed, re.IGNORECASE)
    try:
        return redirect(table_for(request, link[1] if link else typed))
    except NotFound as refusal:
        messages.error(request, refusal.translated(gettext))
        return redirect("home")


@require_safe
def rules(request: HttpRequest, name: str) -> HttpResponse:
    game = game_or_404(name)
    table = _table_playing(request, game)
    context = {
        "game": game,
        "games": offered_games(),
        "stylesheets": page_of(game).stylesheets,
        "table": table,
        "options": {**table.options, **game.with_defaults(table.options)} if table else game.options_of(),
    }
    return render(request, [f"{game.name}/rules.html", "games/rules.html"], context)


def _table_playing(request: HttpRequest, game: GameType) -> Table | None:
    """The table that the rules were opened from. A link that has outlived it still leads to the usual ones."""
    with suppress(NotFound):
        if (code := request.GET.get("table")) and (table := table_for(request, code)).game == game.name:
            return table
    return None


def game_or_404(name: str) -> GameType:
    for game in games_with_pages():
        if game.name == name:
            return game
    raise Http404
