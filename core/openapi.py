"""How a route describes itself in the OpenAPI schema."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol, TypeVar, cast

from drf_spectacular.utils import OpenApiExample, extend_schema

from core.error_responses import refusals

Described = TypeVar("Described")

#: What any route that takes a token and a body can answer.
SIGNED_IN = {400: "INVALID_REQUEST", 401: "TOKEN_INVALID TOKEN_EXPIRED"}


class Description(Protocol):
    """A decorator that leaves what it describes as it was."""

    def __call__(self, described: Described, /) -> Described: ...


def describe(
    summary: str,
    *,
    gives: Mapping[int, Any],
    refuses: Mapping[int, str],
    takes: Any = None,
    example: Any = None,
    examples: Sequence[OpenApiExample] = (),
    **more: Any,
) -> Description:
    """`refuses` lists the error codes under each status, with spaces between them. `example` is a request's body.

    Other keywords go to `extend_schema`.
    """
    asked = [OpenApiExample("Example", example, request_only=True)] if example else []
    responses = {**gives, **refusals(codes=refuses)}
    description = extend_schema(
        summary=summary, request=takes, responses=responses, examples=[*examples, *asked], **more
    )
    return cast(Description, description)


def merged(*tables: Mapping[int, str]) -> dict[int, str]:
    """Several tables of error codes as one."""
    statuses = sorted({status for table in tables for status in table})
    return {status: " ".join(table[status] for table in tables if status in table) for status in statuses}
