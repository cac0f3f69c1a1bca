"""Reading requests. A number or a flag may come as a form's text, `"3"` or `"true"`; DRF's own fields guess further."""

import re
from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers
from rest_framework.request import Request

from core.limits import MAX_PAGE_SIZE
from core.text import normalised

#: The base of the serializers that describe a body rather than a model.
Shape = serializers.Serializer[Any]

_DIGITS = re.compile(r"-?[0-9]+")
_FLAGS = {"true": True, "false": False}


def validated(shape: type[Shape], request: Request) -> dict[str, Any]:
    """The request's body or, for a GET, its query."""
    serializer = shape(data=request.query_params if request.method in {"GET", "HEAD"} else request.data)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)


class Text(serializers.CharField):
    """It is normalised before it is measured, unless `trim_whitespace=False` marks it as one to keep as it came."""

    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, str):
            self.fail("invalid")
        return super().to_internal_value(normalised(data) if self.trim_whitespace else data)


class Email(Text, serializers.EmailField):
    pass


class Whole(serializers.IntegerField):
    def to_internal_value(self, data: Any) -> int:
        if isinstance(data, bool) or (isinstance(data, str) and not _DIGITS.fullmatch(data.strip())):
            self.fail("invalid")
        return super().to_internal_value(data)


class Flag(serializers.BooleanField):
    def to_internal_value(self, data: Any) -> bool:
        flag = _FLAGS.get(data.strip().lower()) if isinstance(data, str) else data
        if not isinstance(flag, bool):
            self.fail("invalid", input=data)
        return flag


class Word(serializers.ChoiceField):
    """One of a few words, in any letter case and with any outer spaces."""

    def to_internal_value(self, data: Any) -> Any:
        spellings = {str(choice).casefold(): choice for choice in self.choices}
        if not isinstance(data, str) or data.strip().casefold() not in spellings:
            raise serializers.ValidationError(f"Choose one of: {', '.join(map(str, self.choices))}.")
        return spellings[data.strip().casefold()]


class PageQuery(Shape):
    page = serializers.IntegerField(min_value=1, max_value=1_000_000, default=1)
    pageSize = serializers.IntegerField(min_value=1, max_value=MAX_PAGE_SIZE, default=20)


class PaginationSerializer(Shape):
    page = serializers.IntegerField()
    pageSize = serializers.IntegerField()
    totalPages = serializers.IntegerField()
    totalItems = serializers.IntegerField()


def paginate(rows: QuerySet[Any], query: dict[str, Any]) -> tuple[QuerySet[Any], dict[str, int]]:
    """The rows that a `PageQuery` asks for, and their `pagination`. A page past the end is empty."""
    page, size, total = query["page"], query["pageSize"], rows.count()
    pagination = {"page": page, "pageSize": size, "totalPages": -(-total // size), "totalItems": total}
    return rows[(page - 1) * size : page * size], pagination
