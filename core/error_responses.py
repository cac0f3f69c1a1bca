"""Every failure of an API view, as a refusal in that door's own shape."""

from collections.abc import Iterator, Mapping
from http import HTTPStatus
from typing import Any

from django.core.exceptions import PermissionDenied, SuspiciousOperation
from django.db import InterfaceError, OperationalError
from django.http import Http404
from drf_spectacular.utils import OpenApiResponse
from rest_framework import exceptions, serializers
from rest_framework.response import Response

from core.database import database_down
from core.refusals import Forbidden, NotFound, Refusal, Unauthenticated


class WrongMethod(Refusal):
    status = HTTPStatus.METHOD_NOT_ALLOWED


class InvalidFields(Refusal):
    """Its details are named after the request's fields, which each contract spells its own way."""

    def spelled(self, name: str) -> str:
        return name


def exception_handler(exception: Exception, context: dict[str, Any]) -> Response | None:
    """DRF's hook. A view whose contract has another error shape defines `error_body(refusal)`."""
    refusal = as_refusal(exception)
    if refusal is None:
        return None
    write = getattr(context["view"], "error_body", Refusal.envelope)
    return Response(write(refusal), status=refusal.status, headers=headers_for(refusal))


def as_refusal(exception: Exception) -> Refusal | None:
    match exception:
        case Refusal():
            return exception
        case exceptions.ValidationError():
            return invalid_fields(exception.detail)
        case exceptions.NotAuthenticated() | exceptions.AuthenticationFailed():
            return Unauthenticated("TOKEN_INVALID", "Send a valid access token as `Authorization: Bearer <token>`.")
        case exceptions.PermissionDenied() | PermissionDenied():
            return Forbidden("FORBIDDEN", "You may not do that.")
        case exceptions.MethodNotAllowed():
            return WrongMethod("METHOD_NOT_ALLOWED", "This route does not take that method.")
        case exceptions.NotFound() | Http404():
            return NotFound("NOT_FOUND", "There is nothing at this address.")
        case exceptions.ParseError() | exceptions.UnsupportedMediaType() | SuspiciousOperation():
            return Refusal("INVALID_REQUEST", str(exception))
        case OperationalError() | InterfaceError():
            return database_down(exception)
    return None


def invalid_fields(errors: Any) -> Refusal:
    """`INVALID_REQUEST`, whose details give each wrong field its messages."""
    fields: dict[str, list[str]] = {}
    for path, message in _flattened(errors, ()):
        fields.setdefault(".".join(path) or "body", []).append(message)
    summary = " ".join(f"{name}: {messages[0]}" for name, messages in list(fields.items())[:3])
    return InvalidFields("INVALID_REQUEST", summary.replace("%(", "% ("), **fields)


def _flattened(errors: Any, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], str]]:
    if isinstance(errors, dict):
        for name, inner in errors.items():
            yield from _flattened(inner, path if name == "non_field_errors" else (*path, str(name)))
    elif isinstance(errors, list):
        for index, inner in enumerate(errors):
            yield from _flattened(inner, path if isinstance(inner, str) else (*path, str(index)))
    else:
        yield path, str(errors)


def headers_for(refusal: Refusal) -> dict[str, str]:
    if refusal.status == HTTPStatus.UNAUTHORIZED:
        return {"WWW-Authenticate": "Bearer"}
    return {"Retry-After": str(refusal.details["retry_after"])} if "retry_after" in refusal.details else {}


class ErrorSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    message = serializers.CharField()
    details = serializers.DictField()
    timestamp = serializers.DateTimeField()


class ErrorEnvelopeSerializer(serializers.Serializer[Any]):
    error = ErrorSerializer()


_MEANINGS = {
    400: "The request is malformed, or against the rules.",
    401: "The credentials are missing, wrong or expired.",
    403: "The caller may not do this, or not now.",
    404: "There is no such thing, or it is not the caller's to find.",
    409: "This does not fit what has happened already.",
    413: "The body is too large.",
    429: "A limit is reached, which the message names. `Retry-After` says when a rate has room again.",
    503: "The database or the bots do not answer. Try again.",
}


def refusals(
    *statuses: int, shape: Any = ErrorEnvelopeSerializer, codes: Mapping[int, str] | None = None
) -> dict[int, OpenApiResponse]:
    """Error responses for `extend_schema`: those given, and those that any route can answer.

    `codes` lists a status's error codes, with spaces between them.
    """
    named = {status: ", ".join(f"`{code}`" for code in names.split()) for status, names in (codes or {}).items()}
    return {
        status: OpenApiResponse(shape, f"{_MEANINGS[status]} {named.get(status, '')}".strip())
        for status in sorted({*statuses, *named, 400, 413, 429, 503})
    }
