import sys

from django.db import connection
from django.http import HttpRequest, HttpResponse, JsonResponse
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


@csrf_exempt
def no_such_route(request: HttpRequest) -> JsonResponse:
    raise NotFound("NOT_FOUND", "There is no such route. /api/docs lists them all.")


def server_error(request: HttpRequest) -> HttpResponse:
    """A middleware may be the first to find the database gone, and no `process_exception` hears of that."""
    return refusal_response(request, sys.exception()) or defaults.server_error(request)
