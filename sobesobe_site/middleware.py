from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core.exceptions import MiddlewareNotUsed
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.locale import LocaleMiddleware
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import activate, gettext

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


class RefusalMiddleware(MiddlewareMixin):
    """Show a refusal that a page's view lets through, under its own status."""

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, OperationalError | InterfaceError):
            exception = database_down(exception)
            request_for_page = None  # its user is in the database too
        else:
            request_for_page = request
        if not isinstance(exception, Refusal):
            return None
        if request.path.startswith("/api/"):
            return JsonResponse(exception.envelope(), status=exception.status, headers=headers_for(exception))
        context = {"status": exception.status.value, "message": exception.translated(gettext)}
        page = render_to_string("refused.html", context, request_for_page)
        return HttpResponse(page, status=exception.status, headers=headers_for(exception))
