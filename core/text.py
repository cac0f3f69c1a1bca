"""One spelling for what people type. A Mac may send `é` as two code points, and a form sends a new line as two."""

import unicodedata
from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, QueryDict

#: Their fields reach `User.check_password` as typed, since a hash from release 0.1.0 may be of another spelling.
_SECRETS = ("password", "proof")


def normalised(text: str) -> str:
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n"))


def spellings(text: str) -> list[str]:
    """The normal one first, then those in which release 0.1.0 may have stored it."""
    return list(dict.fromkeys([normalised(text), text, unicodedata.normalize("NFD", text)]))


def normal_forms(get_response: Callable[[HttpRequest], Any]) -> Callable[[HttpRequest], Any]:
    """Middleware for every page's fields, the admin's too. `core.serializers.Text` does the same for the APIs."""

    def route(request: HttpRequest) -> Any:
        if not request.path_info.startswith("/api/"):
            if request.META.get("QUERY_STRING"):
                request.GET = _normal_fields(request.GET)
            if request.method == "POST":
                request.POST = _normal_fields(request.POST)
        return get_response(request)

    return route


def _normal_fields(fields: QueryDict) -> Any:
    for name, values in fields.lists():
        normal = [normalised(value) for value in values]
        if normal != values and not any(word in name for word in _SECRETS):
            fields = fields if fields._mutable else fields.copy()
            fields.setlist(name, normal)
    return fields
