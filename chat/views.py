"""Writing from a page. With htmx the form is swapped in place; without it, the chat has a page of its own."""

from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from accounts.models import User
from accounts.services import ensure_user
from chat import services
from chat.lines import ChatLine, lines_at
from chat.panel import draw_lines, form_context
from core.callers import address_of
from core.refusals import Refusal
from lobby.finding import table_by_code
from lobby.models import Table


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def write(request: HttpRequest, code: str) -> HttpResponse:
    table = table_by_code(code, address=address_of(request), user_id=request.user.pk)
    if request.method != "POST":
        return _form(request, table)
    text, phrase = request.POST.get("text", ""), request.POST.get("phrase")
    is_newcomer = (
        not request.user.is_authenticated and bool((phrase or text).strip()) and services.may_write(table, None)
    )
    try:
        author = ensure_user(request) if is_newcomer else _author(request)
        services.send_message(table=table, author=author, text=phrase or text)
    except Refusal as refusal:
        return _form(request, table, text, refusal=refusal)
    response = _done(request, table, draft=text if phrase else "")
    if is_newcomer:  # the page and its socket still take them for a stranger
        response["HX-Refresh"] = "true"
    return response


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def change(request: HttpRequest, code: str, message_id: int) -> HttpResponse:
    table = table_by_code(code, address=address_of(request), user_id=request.user.pk)
    text = request.POST.get("text", "")
    try:
        author = _author(request)
        if request.method != "POST":
            return _form(request, table, ChatLine.of(services.own_message(table, author, message_id)).text, message_id)
        if "delete" in request.POST:
            services.delete_message(table=table, author=author, message_id=message_id)
        else:
            services.edit_message(table=table, author=author, message_id=message_id, text=text)
    except Refusal as refusal:
        return _form(request, table, text, message_id, refusal)
    return _done(request, table)


def _author(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise services.not_seated()
    return request.user


def _done(request: HttpRequest, table: Table, draft: str = "") -> HttpResponse:
    if "HX-Request" in request.headers:
        return _form(request, table, draft)
    return redirect(f"{table.get_absolute_url()}#chat")


def _form(
    request: HttpRequest, table: Table, text: str = "", message_id: int | None = None, refusal: Refusal | None = None
) -> HttpResponse:
    """After a refusal, the form still holds what was typed."""
    error, status = (refusal.translated(gettext), refusal.status) if refusal else ("", HTTPStatus.OK)
    context = {**form_context(table.code), "text": text, "message_id": message_id, "error": error}
    if "HX-Request" in request.headers:
        return render(request, "chat/form.html", {**context, "focus": "phrase" not in request.POST}, status=status)
    context["drawn"] = draw_lines(table.code, lines_at(table), request.user.pk)
    context["can_write"] = refusal or services.may_write(table, request.user.pk)
    return render(request, "chat/page.html", context, status=status)
