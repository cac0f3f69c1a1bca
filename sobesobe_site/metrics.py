from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest

from core.callers import bears_key


@require_safe
def metrics(request: HttpRequest) -> HttpResponse:
    """This process's figures, for Prometheus with the operator's token, or for a superuser's browser."""
    if not bears_key(request, settings.METRICS_TOKEN) and not request.user.is_superuser:
        return HttpResponse("Send SOBESOBE_METRICS_TOKEN as a bearer token.\n", status=403, content_type="text/plain")
    return HttpResponse(generate_latest(), content_type=CONTENT_TYPE_LATEST)
