"""The public pages about players, and blocking one."""

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from accounts import blocks, bot_accounts, statistics
from accounts.chart import Chart, chart_of
from accounts.models import Rating, User
from accounts.skill import MOST_FROM_ONE_OPPONENT
from core.refusals import NotFound
from core.refusals import gettext_noop as _

_HISTORY_PAGE = 20
_LEADERBOARD_PAGE = 50
_CHARTED_GAMES = 200


def player_named(username: str) -> User:
    player = User.objects.named(username).filter(deleted_at=None).first() if username.isprintable() else None
    if player is None:
        raise NotFound("USER_NOT_FOUND", _("There is no player of that name."))
    return player


def way_back(request: HttpRequest, otherwise: str) -> str:
    """The page that a form was sent from, if it names one of ours."""
    wanted = request.POST.get("next") or request.GET.get("next", "")
    is_ours = wanted.startswith("/") and wanted.isprintable() and url_has_allowed_host_and_scheme(wanted, None)
    return wanted if is_ours else otherwise


@require_safe
def profile(request: HttpRequest, username: str) -> HttpResponse:
    player = player_named(username)
    titles, tallies = statistics.game_titles(), statistics.tallies(player)
    game = _chosen_game(request, titles, default=next(iter(tallies), ""))
    tally = tallies.get(game)
    history = player.records.filter(game=game).order_by("-finished_at", "-pk")
    page = Paginator(history, _HISTORY_PAGE).get_page(request.GET.get("page"))
    context = {
        "player": player,
        "is_own": player == request.user,
        "is_blocked": isinstance(request.user, User) and player.pk in blocks.blocked_by(request.user.pk),
        "games": {name: titles.get(name, name) for name in tallies},
        "game": game,
        "tally": tally,
        "place": _place(tally.rating if tally else None),
        "chart": _chart(player, game) if tally and tally.rating else None,
        "page": page,
        "history": statistics.with_company(list(page)),
    }
    return render(request, "accounts/profile.html", context)


@require_safe
def leaderboards(request: HttpRequest) -> HttpResponse:
    titles = statistics.game_titles()
    game = _chosen_game(request, titles, default=next(iter(titles)))
    own = Rating.objects.filter(user_id=request.user.pk or 0, user__bot_account=False, game=game, played__gt=0).first()
    context = {
        "games": titles,
        "game": game,
        "own": own,
        "place": _place(own),
        "most_from_one": MOST_FROM_ONE_OPPONENT,
        "active_days": statistics.ACTIVE.days,
        "page": Paginator(statistics.leaderboard(game), _LEADERBOARD_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "accounts/leaderboards.html", context)


@require_safe
def ladders(request: HttpRequest) -> HttpResponse:
    titles = statistics.game_titles()
    game = _chosen_game(request, titles, default=next(iter(titles)))
    context = {"games": titles, "game": game, "rungs": bot_accounts.ladder(game)}
    return render(request, "accounts/ladders.html", context)


@require_POST
def set_block(request: HttpRequest, username: str, *, blocked: bool) -> HttpResponse:
    player = player_named(username)
    back = way_back(request, player.get_absolute_url())
    if not isinstance(request.user, User):
        return redirect_to_login(back)
    if blocked:
        blocks.block(blocker=request.user, blocked=player)
        notice = gettext("You no longer see the messages of %(name)s, who cannot join your tables.")
    else:
        blocks.unblock(blocker=request.user, blocked=player)
        notice = gettext("%(name)s is no longer blocked.")
    messages.success(request, notice % {"name": player.display_name})
    return redirect(back)


def _place(rating: Rating | None) -> int | None:
    return statistics.place_of(rating) if rating and statistics.is_ranked(rating) else None


def _chosen_game(request: HttpRequest, titles: dict[str, str], *, default: str) -> str:
    game = request.GET.get("game", "")
    return game if game in titles else default


def _chart(player: User, game: str) -> Chart | None:
    rated = player.records.filter(game=game, rating__isnull=False).order_by("-finished_at", "-pk")
    steps = [
        (after or 0, change or 0) for after, change in rated.values_list("rating", "rating_change")[:_CHARTED_GAMES]
    ]
    if not steps:
        return None
    oldest, its_change = steps[-1]
    return chart_of([oldest - its_change, *(after for after, _change in reversed(steps))])
