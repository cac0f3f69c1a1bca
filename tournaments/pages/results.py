"""Afterwards: the standings round by round, each round's tables, and what each table did with a deal."""

import csv
import re
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from core.refusals import NotFound
from core.refusals import gettext_noop as _
from games.pages.drawing import page_of
from games.pages.narration import mention
from games.pages.page import Sight
from games.runtime import log
from tournaments.comparing import Played, played_in
from tournaments.models import UNDER_WAY
from tournaments.pages import wording
from tournaments.pages.drawing import View, about
from tournaments.pages.finding import tournament_for
from tournaments.pages.live import following
from tournaments.standings import Night, night_of

#: Each takes the replay of a game.
_TABLES_A_PAGE = 12
_AFTER_A_SEMICOLON = re.compile(r"(;)(?=[\s\"]*[=+@-])")


def _context(request: HttpRequest, night: Night) -> dict[str, Any]:
    tournament = night.tournament
    deals = range(1, tournament.deals + 1) if tournament.duplicate else ()
    # Whoever looks at a deal in the break is still taken to their next table.
    live = following(night, View.STRIP, request.user.pk) if tournament.phase in UNDER_WAY else {}
    return about(night) | live | {"own": night.standing_of(request.user.pk), "deals": deals}


def _own_first(request: HttpRequest, tables: list[Played]) -> list[Played]:
    return sorted(tables, key=lambda played: all(one.user_id != request.user.pk for one in played.table.sitters))


@require_safe
@never_cache
def results(request: HttpRequest, code: str) -> HttpResponse:
    night = night_of(tournament_for(request, code))
    context = _context(request, night) | {"scoring": wording.scoring(night.tournament)}
    return render(request, "tournaments/results.html", context)


@require_safe
@never_cache
def round_(request: HttpRequest, code: str, number: int) -> HttpResponse:
    night = night_of(tournament_for(request, code))
    tables = [played.table for played in _own_first(request, played_in(night, number))]
    return render(request, "tournaments/round.html", _context(request, night) | {"number": number, "tables": tables})


@require_safe
@never_cache
def deal(request: HttpRequest, code: str, number: int, deal: int) -> HttpResponse:
    night = night_of(tournament_for(request, code))
    context = _context(request, night)
    tables = [played for played in played_in(night, number) if len(played.scores) >= deal]
    if deal not in context["deals"]:
        raise NotFound("NOT_FOUND", _("That deal has not been played."))
    page = Paginator(_own_first(request, tables), _TABLES_A_PAGE).get_page(request.GET.get("page"))
    compared = [_compared(night, played, deal) for played in page]
    context |= {"number": number, "deal": deal, "page": page, "compared": compared}
    return render(request, "tournaments/deal.html", context)


def _compared(night: Night, played: Played, deal: int) -> dict[str, Any]:
    table, match = played.table, log.current_match(played.table.id)
    names = [mention(sitter.name) for sitter in table.sitters]
    board = page_of(night.tournament.game_type).board(Sight(match.view(None), None, names, ()))
    return {
        "table": table,
        "ending": board.ending(deal) if board.ending else None,
        "seats": list(zip(table.sitters, played.scores[deal - 1], played.matchpoints[deal - 1], strict=True)),
    }


@require_safe
@never_cache
def spreadsheet(request: HttpRequest, code: str) -> HttpResponse:
    night = night_of(tournament_for(request, code))
    headers = {"Content-Disposition": content_disposition_header(True, f"{night.tournament.code}.csv") or ""}
    response = HttpResponse(content_type="text/csv; charset=utf-8", headers=headers)
    response.write("\N{BYTE ORDER MARK}")  # without it, Excel takes the file for Latin-1
    rounds = [gettext("Round %(round)s") % {"round": number} for number in night.scored]
    writer = csv.writer(response, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow([gettext("Place"), gettext("Player"), gettext("Points"), *rounds])
    writer.writerows([each.rank, as_text(each.name), each.points, *each.by_round] for each in night.standings)
    return response


def as_text(name: str) -> str:
    """A spreadsheet runs `=1+1`, and makes a number of `007`. It leaves alone what starts with an apostrophe."""
    is_safe = name[:1].isalpha() or name.startswith("[")
    text = name if is_safe and name.lower() not in ("true", "false") else f"'{name}"
    # Where the list separator is a semicolon, a spreadsheet starts a cell there, whatever the quotes.
    return _AFTER_A_SEMICOLON.sub(r"\1'", text)
