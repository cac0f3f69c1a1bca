"""How the routes describe themselves in the OpenAPI schema."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar, cast
from uuid import UUID

from drf_spectacular.utils import (
    OpenApiExample,
    OpenApiParameter,
    extend_schema_serializer,
)

from core.openapi import SIGNED_IN, Description, describe, merged
from core.serializers import Shape

TAG = "SobeSobe"
GAME_ID = OpenApiParameter("gameId", UUID, OpenApiParameter.PATH)
USER_ID = OpenApiParameter("userId", UUID, OpenApiParameter.PATH)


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
    return describe(
        summary,
        tags=[TAG],
        operation_id="sobesobe_" + summary.partition(",")[0].lower().replace(" ", "_").replace("'", ""),
        parameters=parameters,
        takes=takes,
        gives={status: gives},
        refuses=merged(refuses or {}, SIGNED_IN),
    )


def game_route(summary: str, *, refuses: Mapping[int, str] | None = None, **rest: Any) -> Description:
    return route(summary, parameters=[GAME_ID], refuses=merged({404: "GAME_NOT_FOUND"}, refuses or {}), **rest)
