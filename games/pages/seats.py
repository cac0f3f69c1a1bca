"""The buttons about seats: picking and arranging chairs, absences, undo, and a guest's name."""

from django.http import HttpRequest

from core.refusals import Refusal
from core.refusals import gettext_noop as _
from games import absences, services
from games.pages.tables import button
from games.pages.visitors import signed_in, take_chosen_name, user_or_guest
from lobby.chairs import shuffle_chairs, swap_chairs
from lobby.hosts import take_over
from lobby.models import Table


def _seat(text: str) -> int:
    """Anything but a small number is a seat that no table has."""
    return int(text) if text.isdecimal() and len(text) < 4 else -1


@button
def sit(request: HttpRequest, table: Table) -> None:
    position = _seat(request.POST.get("seat", "")) if "seat" in request.POST else None
    services.sit(table=table, user=user_or_guest(request), position=position)


@button
def swap(request: HttpRequest, table: Table) -> None:
    host, chairs = signed_in(request), [_seat(chair) for chair in request.POST.getlist("chair")]
    if len(chairs) != 2:
        raise Refusal("INVALID_REQUEST", _("Tick the two chairs to swap."))
    swap_chairs(table=table, by=host, first=chairs[0], second=chairs[1])


@button
def shuffle(request: HttpRequest, table: Table) -> None:
    shuffle_chairs(table=table, by=signed_in(request))


@button
def fill(request: HttpRequest, table: Table) -> None:
    services.start_with_bots(table=table, by=signed_in(request), level=request.POST.get("level", "normal"))


@button
def host(request: HttpRequest, table: Table) -> None:
    take_over(table=table, user=signed_in(request))


@button
def absent(request: HttpRequest, table: Table) -> None:
    absences.call_absent(table=table, user=signed_in(request), seat=_seat(request.POST.get("seat", "")))


@button
def back(request: HttpRequest, table: Table) -> None:
    absences.come_back(table=table, user=signed_in(request))


@button
def undo(request: HttpRequest, table: Table) -> None:
    services.undo(table=table, user=signed_in(request))


@button
def name(request: HttpRequest, table: Table) -> None:
    take_chosen_name(request, signed_in(request))
