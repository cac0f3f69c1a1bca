"""The buttons for playing strangers."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from core.refusals import TooMany
from games import claims, quick
from games.pages.tables import button
from games.pages.visitors import signed_in, user_or_guest
from games.registry import game_type
from lobby.models import Table


@require_POST
def play_with_people(request: HttpRequest) -> HttpResponse:
    game = game_type(request.POST.get("people", ""))
    try:
        return redirect(quick.seek(user=user_or_guest(request), game=game.name))
    except TooMany as refusal:
        messages.error(request, refusal.translated(gettext))
        return redirect("home")


@button
def claim(request: HttpRequest, table: Table) -> None:
    claims.claim_win(table=table, user=signed_in(request))
