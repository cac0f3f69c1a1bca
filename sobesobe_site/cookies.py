"""Keeping the cookies of release 0.1.0 working under their new names."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from core.cookies import old_names, under_our_names


def old_cookies(get_response: Callable[[HttpRequest], Any]) -> Callable[[HttpRequest], Any]:
    def translate(request: HttpRequest) -> Any:
        sent, request.COOKIES = request.COOKIES, under_our_names(request.COOKIES)
        response = get_response(request)
        if settings.SESSION_COOKIE_NAME not in sent and settings.SESSION_COOKIE_NAME not in response.cookies:
            _move_session(request, response)
        # A program may look for the old names. In a browser they may be another site's, and so are left alone.
        if response.cookies and not request.headers.get("User-Agent", "").startswith("Mozilla/"):
            for name, old in old_names().items():
                if name in response.cookies:
                    response.cookies[old] = response.cookies[name].value
                    response.cookies[old].update(response.cookies[name])
        return response

    return translate


def _move_session(request: HttpRequest, response: HttpResponse) -> None:
    session = getattr(request, "session", None)
    if session is not None and session.accessed and session.session_key:
        response.set_cookie(
            settings.SESSION_COOKIE_NAME,
            session.session_key,
            max_age=session.get_expiry_age(),
            secure=settings.SESSION_COOKIE_SECURE,
            httponly=True,
            samesite=settings.SESSION_COOKIE_SAMESITE,
        )
