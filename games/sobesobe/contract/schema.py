"""How the routes describe themselves in the OpenAPI schema."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar, Protocol, TypeVar, cast
from uuid import UUID

from drf_spectacular.utils import (
    OpenApiExample,
    OpenApiParameter,
    extend_schema,
    extend_schema_serializer,
)

from doors.refusals import refusals
from doors.serializers import Shape

TAG = "SobeSobe"
GAME_ID = OpenApiParameter("gameId", UUID, OpenApiParameter.PATH)
USER_ID = OpenApiParameter("userId", UUID, OpenApiParameter.PATH)

_EVERYWHERE = {400: "INVALID_REQUEST", 401: "TOKEN_INVALID TOKEN_EXPIRED"}


Described = TypeVar("Described")


class Description(Protocol):
    """A decorator that leaves what it describes as it was."""

    def __call__(self, described: Described, /) -> Described: ...


class Part(Shape):
    """A body, or a part of one. Other contracts have a `Card` and a `Game` too, so its name gets a prefix."""

    Meta: ClassVar[type]

    def __init_subclass__(cls) -> None:
        cls.Meta = type("Meta", (), {"ref_name": TAG + cls.__name__.removesuffix("Serializer")})


def example(body: Mapping[str, Any]) -> Description:
    return cast(Description, extend_schema_serializer(examples=[OpenApiExample(TAG, body)]))


def route(
    summary: str,
    *,
    takes: type[Part] | None = None,
    gives: type[Part] | None = None,
    status: int = 200,
    parameters: Sequence[Any] = (),
    refuses: Mapping[int, str] | None = None,
) -> Description:
    """`refuses` lists the error codes under each status, with spaces between them."""
    description = extend_schema(
        tags=[TAG],
        summary=summary,
        operation_id="sobesobe_" + summary.partition(",")[0].lower().replace(" ", "_").replace("'", ""),
        parameters=parameters,
        request=takes,
        responses={status: gives, **refusals(codes=merged(refuses or {}, _EVERYWHERE))},
    )
    return cast(Description, description)


def game_route(summary: str, *, refuses: Mapping[int, str] | None = None, **rest: Any) -> Description:
    return route(summary, parameters=[GAME_ID], refuses=merged({404: "GAME_NOT_FOUND"}, refuses or {}), **rest)


def merged(*tables: Mapping[int, str]) -> dict[int, str]:
    statuses = sorted({status for table in tables for status in table})
    return {status: " ".join(table[status] for table in tables if status in table) for status in statuses}
