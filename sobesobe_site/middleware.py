from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import MiddlewareNotUsed
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.locale import LocaleMiddleware
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import activate, gettext

from accounts.admission import check_may_enter, may_enter
from accounts.identity import user_from_header
from core.database import database_down
from core.error_responses import headers_for
from core.refusals import Refusal


def plain_api_path(path: str) -> str:
    if not path.startswith("/api/"):
        return path
    return "/api/" + path.removeprefix("/api/").removeprefix("v1/").removesuffix("/")


def api_spellings(get_response: Callable[[HttpRequest], Any]) -> Callable[[HttpRequest], Any]:
    """Route `/api/v1/x/` as `/api/x`. A redirect would not do: it turns some clients' POST into a GET."""

    def route(request: HttpRequest) -> Any:
        request.path_info = plain_api_path(request.path_info)
        return get_response(request)

    return route


def public_address(get_response: Callable[[HttpRequest], Any]) -> Callable[[HttpRequest], Any]:
    """Build every absolute link from `SOBESOBE_URL`, those of the libraries too: a proxy may send its own `Host`."""
    if not settings.SITE_URL:
        raise MiddlewareNotUsed

    def route(request: HttpRequest) -> Any:
        vars(request)["_current_scheme_host"] = settings.SITE_URL  # what `build_absolute_uri` caches
        return get_response(request)

    return route


class PageLocaleMiddleware(LocaleMiddleware):
    """Pages speak the visitor's language. The APIs speak English to everybody, as programs match their words."""

    def process_request(self, request: HttpRequest) -> None:
        if request.path.startswith("/api/"):
            activate(settings.LANGUAGE_CODE)
        else:
            super().process_request(request)


class MembersOnlyMiddleware(MiddlewareMixin):
    """With `SOBESOBE_GUESTS=off`, sends whoever has no account to the sign-in page."""

    #: What signing in needs, and what asks for credentials by itself.
    _OPEN = ("/accounts/", "/i18n/", "/rules/", "/manifest.json", "/admin/", "/api/", "/health", "/metrics")

    def process_view(self, request: HttpRequest, *view: Any) -> HttpResponse | None:
        if settings.GUESTS:
            return None
        if request.path_info.startswith("/api/players/"):
            try:
                check_may_enter(user_from_header(request.headers.get("Authorization", "")))
            except Refusal as refusal:
                return refusal_response(request, refusal)
        if request.path_info.startswith(self._OPEN) or may_enter(request.user):
            return None
        return redirect_to_login(request.get_full_path() if request.method == "GET" else "/")


class RefusalMiddleware(MiddlewareMixin):
    """Show a refusal that a page's view lets through, under its own status."""

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        return refusal_response(request, exception)


def refusal_response(request: HttpRequest, exception: BaseException | None) -> HttpResponse | None:
    request_for_page: HttpRequest | None = request
    if isinstance(exception, OperationalError | InterfaceError):
        exception, request_for_page = database_down(exception), None  # its user is in the database too
    if not isinstance(exception, Refusal):
        return None
    if request.path.startswith("/api/"):
        return JsonResponse(exception.envelope(), status=exception.status, headers=headers_for(exception))
    context = {"status": exception.status.value, "message": exception.translated(gettext)}
    page = render_to_string("refused.html", context, request_for_page)
    return HttpResponse(page, status=exception.status, headers=headers_for(exception))
