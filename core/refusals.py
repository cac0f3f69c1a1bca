"""The one way to say no, shared by the rules, the services and every door."""

from collections.abc import Callable
from datetime import UTC, datetime
from http import HTTPStatus
from typing import Any


def gettext_noop(message: str) -> str:
    """Mark a message for translation without importing Django. Pages translate it when they show it."""
    return message


class Refusal(Exception):
    """A request that was turned down, and changed nothing.

    `template` may name details as `%(name)s`. Details reach the caller, so they hold only what the caller may know.
    """

    status = HTTPStatus.BAD_REQUEST

    def __init__(self, code: str, template: str, /, **details: Any) -> None:
        super().__init__(code, template)
        self.code = code
        self.template = template
        self.details = details

    def __str__(self) -> str:
        return f"{self.code}: {self.message}"

    @property
    def message(self) -> str:
        return self.translated(gettext_noop)

    def translated(self, translate: Callable[[str], str]) -> str:
        text = translate(self.template)
        return text % self.details if "%(" in text and self.details else text

    def spelled(self, name: str) -> str:
        """A detail's key in an error body."""
        return camel_case(name)

    def envelope(self, render: Callable[[Any], Any] = str) -> dict[str, Any]:
        """The error body of the SobeSobe contract. `render` writes the details that JSON has no type for."""
        return {
            "error": {
                "code": self.code,
                "message": self.message,
                "details": {self.spelled(name): _as_json(value, render) for name, value in self.details.items()},
                "timestamp": datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
            }
        }


class Unauthenticated(Refusal):
    status = HTTPStatus.UNAUTHORIZED


class Forbidden(Refusal):
    status = HTTPStatus.FORBIDDEN


class NotFound(Refusal):
    status = HTTPStatus.NOT_FOUND


class Conflict(Refusal):
    status = HTTPStatus.CONFLICT


class TooLarge(Refusal):
    status = HTTPStatus.REQUEST_ENTITY_TOO_LARGE


class TooMany(Refusal):
    status = HTTPStatus.TOO_MANY_REQUESTS


class Unavailable(Refusal):
    status = HTTPStatus.SERVICE_UNAVAILABLE


def camel_case(name: str) -> str:
    first, *rest = name.split("_")
    return first + "".join(word.capitalize() for word in rest)


def _as_json(value: Any, render: Callable[[Any], Any]) -> Any:
    if value is None or type(value) in (bool, int, float, str):
        return value
    if isinstance(value, dict):
        return {str(key): _as_json(item, render) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_as_json(item, render) for item in value]
    return render(value)
