"""The one place where JSON from outside is read."""

import json
import re
from collections.abc import Iterable, Mapping
from typing import IO, Any

import orjson
from rest_framework.negotiation import BaseContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

from core.limits import MAX_BODY_BYTES, MAX_MESSAGE_BYTES, MAX_NESTING, too_large
from core.refusals import Refusal

_STRINGS = re.compile(r'"(?:[^"\\]|\\.)*+"?')  # an unclosed one runs to the end, so that no text is scanned twice
_BRACKETS = re.compile(r"[\[\]{}]")


def parse_object(text: str) -> dict[str, Any]:
    """Read a JSON object. orjson also turns away NaN and lone surrogates, which no database stores."""
    if text.count("[") + text.count("{") > MAX_NESTING and _depth(text) > MAX_NESTING:
        raise Refusal("INVALID_REQUEST", "JSON may be nested %(limit)s deep at most.", limit=MAX_NESTING)
    try:
        value = orjson.loads(text.removeprefix("\ufeff"))
    except orjson.JSONDecodeError as mistake:
        raise Refusal("INVALID_REQUEST", "This is not valid JSON: %(cause)s.", cause=str(mistake)) from None
    if not isinstance(value, dict):
        raise Refusal("INVALID_REQUEST", "Send a JSON object.")
    return value


def parse_message(text: str | None) -> dict[str, Any]:
    """Read a socket's frame. None stands for a binary one."""
    if text is None:
        raise Refusal("INVALID_REQUEST", "Send JSON in a text frame, not a binary one.")
    if len(text.encode()) > MAX_MESSAGE_BYTES:
        raise too_large("message", MAX_MESSAGE_BYTES)
    return parse_object(text)


def _depth(text: str) -> int:
    depth = deepest = 0
    for bracket in _BRACKETS.findall(_STRINGS.sub("", text)):
        depth += 1 if bracket in "[{" else -1
        deepest = max(deepest, depth)
    return deepest


class JsonParser(BaseParser):
    """Takes a body as real clients send it: with a byte-order mark, in a declared charset, or blank."""

    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> dict[str, Any]:
        body = stream.read(MAX_BODY_BYTES + 1)
        if len(body) > MAX_BODY_BYTES:
            raise too_large("request body", MAX_BODY_BYTES)
        charset = json.detect_encoding(body)
        if charset == "utf-8" and parser_context:
            charset = parser_context.get("encoding") or charset
        try:
            text = body.decode(charset)
        except (ValueError, LookupError):
            message = "The body is not %(charset)s text. Send UTF-8, or name the charset in Content-Type."
            raise Refusal("INVALID_REQUEST", message, charset=charset) from None
        return parse_object(text) if text.strip() else {}


class AlwaysJson(BaseContentNegotiation):
    """Read and write JSON whatever the headers say, as `curl -d` and `fetch` mislabel it.

    That opens no way for a cross-site form, because no API route takes a cookie.
    """

    def select_parser(self, request: Request, parsers: Iterable[BaseParser]) -> BaseParser | None:
        return next(iter(parsers))

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type
