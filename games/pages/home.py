"""The pages before a table: home, a new table, joining by code, and the rules."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from core.refusals import NotFound
from games import services
from games.pages.drawing import games_with_pages, page_of
from games.pages.forms import NameForm, TableForm
from games.pages.listing import draw_lobby
from games.pages.visitors import table_for, user_or_guest
from games.registry import GameType, game_type
from lobby.models import Access
from lobby.services import create_table


@require_safe
@never_cache
def home(request: HttpRequest) -> HttpResponse:
    games = games_with_pages()
    context = {
        "games": [(game, [f"{game.name}/cover.html", "games/cover.html"]) for game in games],
        "stylesheets": [path for game in games for path in page_of(game).stylesheets],
        "tables": draw_lobby(request.user.pk),
    }
    return render(request, "lobby/home.html", context)


@require_POST
def play_now(request: HttpRequest) -> HttpResponse:
    game = game_type(request.POST.get("game", ""))
    return redirect(services.play_now(user=user_or_guest(request), game=game.name))


@require_http_methods(["GET", "HEAD", "POST"])
def new_table(request: HttpRequest, name: str) -> HttpResponse:
    game = _game_or_404(name)
    last_choice = f"rules:{game.name}"
    form = TableForm(game, request.POST if request.method == "POST" else None, request.session.get(last_choice))
    if form.is_valid():
        access = Access.PRIVATE if form.cleaned_data["private"] else Access.PUBLIC
        table = create_table(host=user_or_guest(request), game=game.name, access=access, **form.settings())
        request.session[last_choice] = game.with_defaults(table.options)
        return redirect(table)
    context = {"game": game, "games": games_with_pages(), "form": form, "name_form": NameForm(label_suffix="")}
    return render(request, "lobby/new_table.html", context)


@require_safe
def find_table(request: HttpRequest) -> HttpResponse:
    try:
        return redirect(table_for(request, request.GET.get("code", "")))
    except NotFound as refusal:
        messages.error(request, refusal.translated(gettext))
        return redirect("home")


@require_safe
def rules(request: HttpRequest, name: str) -> HttpResponse:
    game = _game_or_404(name)
    context = {"game": game, "games": games_with_pages(), "stylesheets": page_of(game).stylesheets}
    return render(request, [f"{game.name}/rules.html", "games/rules.html"], context)


def _game_or_404(name: str) -> GameType:
    for game in games_with_pages():
        if game.name == name:
            return game
    raise Http404
