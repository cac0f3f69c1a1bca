from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_http_methods

from accounts.blocks import block
from accounts.models import User
from accounts.views.players import player_named, way_back
from chat.lines import ChatLine, conversation_at
from chat.models import Message
from chat.reports.forms import ReportForm
from chat.reports.services import file_report, games_together
from core.callers import address_of
from core.refusals import NotFound
from core.refusals import gettext_noop as _
from lobby.finding import table_by_code


@require_http_methods(["GET", "HEAD", "POST"])
def report_player(request: HttpRequest, username: str) -> HttpResponse:
    if not isinstance(request.user, User):
        return redirect_to_login(request.get_full_path())
    player = player_named(username)
    return _report(request, request.user, player, None, back=way_back(request, player.get_absolute_url()))


@require_http_methods(["GET", "HEAD", "POST"])
def report_message(request: HttpRequest, code: str, message_id: int) -> HttpResponse:
    if not isinstance(request.user, User):
        return redirect_to_login(request.get_full_path())
    table = table_by_code(code, address=address_of(request), user_id=request.user.pk)
    message = conversation_at(table).select_related("author").filter(pk=message_id).first()
    if message is None:
        raise NotFound("MESSAGE_NOT_FOUND", _("There is no such message."))
    return _report(request, request.user, message.author, message, back=table.get_absolute_url())


def _report(request: HttpRequest, reporter: User, player: User, message: Message | None, *, back: str) -> HttpResponse:
    form = ReportForm(request.POST if request.method == "POST" else None)
    tables = [message.table] if message else games_together(reporter, player)
    if tables and not message:
        form.offer(tables)
    if not form.is_valid():
        context = {"form": form, "player": player, "line": ChatLine.of(message) if message else None, "back": back}
        return render(request, "reports/report.html", context)
    also_block = form.cleaned_data.pop("block")
    code = form.cleaned_data.pop("table", "")
    table = next((table for table in tables if code in ("", table.code)), None)
    file_report(reporter=reporter, player=player, message=message, table=table, **form.cleaned_data)
    if also_block:
        block(blocker=reporter, blocked=player)
    messages.success(request, gettext("Thank you. A moderator will look at your report."))
    return redirect(back)
