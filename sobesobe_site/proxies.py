"""Saying what is wrong between a proxy and the site, where Django would only redirect or refuse."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.core.exceptions import MiddlewareNotUsed
from django.http import HttpRequest, HttpResponseBadRequest

from core.logs import warn_now_and_then

#: Monitors ask each process for these, by whatever address it has.
_PROBES = {"/health", "/metrics"}

UNLISTED = "The proxy at %s says that this request came by HTTPS, but it is not in SOBESOBE_TRUSTED_PROXIES."
_UNMARKED = (
    "A request from %s had no X-Forwarded-Proto, and was sent on to HTTPS. If that is your TLS proxy, browsers are "
    "redirected for ever: have it send the header, and list it in SOBESOBE_TRUSTED_PROXIES."
)
_NAMELESS = "The proxy at %s must send X-Forwarded-For, or all its visitors share the limits of one address."


def behind_a_proxy(get_response: Callable[[HttpRequest], Any]) -> Callable[[HttpRequest], Any]:
    if not settings.SITE_URL:
        raise MiddlewareNotUsed

    def check(request: HttpRequest) -> Any:
        if request.path in _PROBES:
            request.META["HTTP_HOST"] = "localhost"
        elif settings.SECURE_SSL_REDIRECT and not request.is_secure():
            caller, scheme = request.META.get("REMOTE_ADDR"), request.headers.get("X-Forwarded-Proto", "")
            if scheme.rpartition(",")[2].strip() == "https":
                warn_now_and_then(UNLISTED, caller)
                return HttpResponseBadRequest(UNLISTED % caller + "\n", content_type="text/plain")
            if not scheme:
                warn_now_and_then(_UNMARKED, caller)
        elif request.is_secure() and "X-Forwarded-For" not in request.headers:
            warn_now_and_then(_NAMELESS, request.META.get("REMOTE_ADDR"))
        return get_response(request)

    return check
