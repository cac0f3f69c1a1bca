"""The Postman collection, at the address that SobeSobe's contract gives it."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from sobesobe_site.settings.environment import PACKAGE_DIR

PATH = "docs/postman/SobeSobe_API.postman_collection.json"


@require_safe
def collection(request: HttpRequest) -> HttpResponse:
    # A wheel carries it inside this package; a checkout has it at its top.
    file = PACKAGE_DIR / PATH if (PACKAGE_DIR / PATH).exists() else PACKAGE_DIR.parent / PATH
    return HttpResponse(file.read_bytes(), content_type="application/json")
