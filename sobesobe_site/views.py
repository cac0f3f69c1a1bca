import sys

from django.conf import settings
from django.db import connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.templatetags.static import static
from django.views import defaults
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe

from core.refusals import NotFound
from sobesobe_site.middleware import refusal_response


@require_safe
def health(request: HttpRequest) -> JsonResponse:
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1")
    return JsonResponse({"status": "ok"})


@require_safe
def manifest(request: HttpRequest) -> JsonResponse:
    """What a phone puts on its home screen."""
    return JsonResponse(
        {
            "name": settings.SITE_NAME,
            "short_name": settings.SITE_NAME,
            "description": "Table games with friends and bots.",
            "start_url": "/",
            "scope": "/",
            "display": "standalone",
            "background_color": "#0d2b21",
            "theme_color": "#0d2b21",
            "icons": [
                {"src": static("img/logo.svg"), "sizes": "any", "type": "image/svg+xml"},
                {"src": static("img/logo.png"), "sizes": "512x512", "type": "image/png"},
            ],
        }
    )


@csrf_exempt
def no_such_route(request: HttpRequest) -> JsonResponse:
    raise NotFound("NOT_FOUND", "There is no such route. /api/docs lists them all.")


def server_error(request: HttpRequest) -> HttpResponse:
    """A middleware may be the first to find the database gone, and no `process_exception` hears of that."""
    return refusal_response(request, sys.exception()) or defaults.server_error(request)
