"""Which tournament a visitor means."""

import re

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from core.callers import address_of
from core.refusals import NotFound
from games.pages.home import find_table
from games.pages.visitors import table_for
from tournaments.finding import tournament_by_code
from tournaments.models import CODE_LENGTH, Day, Tournament

_CODE_OR_LINK = re.compile(rf"(?:.*/tournaments/)?(\w{{{CODE_LENGTH}}})(?!/t/)(?:[/?#].*)?", re.IGNORECASE)


def tournament_for(request: HttpRequest, code: str) -> Tournament:
    return tournament_by_code(code, address=address_of(request), user_id=request.user.pk)


@require_safe
def by_code(request: HttpRequest) -> HttpResponse:
    """The home page's one box takes a table's code or link, and a tournament's."""
    if not (typed := _CODE_OR_LINK.fullmatch(request.GET.get("code", "").strip())):
        return find_table(request)
    try:
        return redirect(tournament_for(request, typed[1]))
    except NotFound as refusal:
        messages.error(request, refusal.translated(gettext))
        return redirect("home")


@require_safe
def from_table(request: HttpRequest, code: str) -> HttpResponse:
    """To whatever the table is part of."""
    table = table_for(request, code)
    tournament = Tournament.objects.filter(drawn__sittings__table=table).first()
    day = Day.objects.filter(attempts__table=table).first() or Day.objects.filter(yardstick=table).first()
    return redirect(tournament or day or table)
