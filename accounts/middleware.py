from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.middleware import SessionMiddleware
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext

from accounts.access import ban_on, banned
from accounts.models import User

#: So that somebody else can use a banned user's browser.
_OPEN_TO_THE_BANNED = {"account_login", "set_language"}


class SteadySessionMiddleware(SessionMiddleware):
    """Looking at a page never deletes the cookie: another tab may have signed in, and set a new one, meanwhile."""

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        response = super().process_response(request, response)
        if request.method in {"GET", "HEAD"} and hasattr(request, "session") and request.session.is_empty():
            response.cookies.pop(settings.SESSION_COOKIE_NAME, None)
        return response


class VisitorMiddleware(MiddlewareMixin):
    """Tells a banned user so on every page, and keeps alive the cookie that is all a guest has."""

    def process_view(self, request: HttpRequest, *view: Any) -> HttpResponse | None:
        if settings.SESSION_COOKIE_NAME not in request.COOKIES or request.path_info.startswith("/api/"):
            return None
        user, now = request.user, timezone.now()
        if isinstance(user, User):
            if user.is_guest and now - (user.last_login or user.date_joined) > timedelta(days=1):
                request.session.modified = True
                User.objects.filter(pk=user.pk).update(last_login=now)
            return None
        assert request.resolver_match
        user_id = request.session.get(SESSION_KEY)
        if user_id and request.resolver_match.url_name not in _OPEN_TO_THE_BANNED and (ban := ban_on(user_id)):
            return render(request, "accounts/banned.html", {"message": banned(ban).translated(gettext)}, status=403)
        return None
