"""What the schema says of every route alike, so that no contract has to repeat it."""

from functools import cache
from http import HTTPStatus
from threading import Lock
from typing import Any

from drf_spectacular.generators import SchemaGenerator
from rest_framework.exceptions import NotAuthenticated, ValidationError

from core.error_responses import as_refusal
from core.limits import MAX_BODY_BYTES, too_large

Schema = dict[str, Any]

_BOT_SERVERS = {"Euchre", "Giretra"}
_ENVELOPE = {"$ref": "#/components/schemas/ErrorEnvelope"}
_FAILURES = [
    ValidationError({"name": ["This field is required."]}),
    NotAuthenticated(),
    too_large("request body", MAX_BODY_BYTES),
]
_generating = Lock()


class OnceGenerator(SchemaGenerator):
    """The schema is the same for every caller, and too much work to let a stranger ask for over and over."""

    def get_schema(self, request: Any = None, public: bool = False) -> Schema:
        with _generating:
            return _whole_schema()


@cache
def _whole_schema() -> Schema:
    schema: Schema = SchemaGenerator().get_schema(public=True)
    return schema


def complete(result: Schema, **_: Any) -> Schema:
    """drf-spectacular's hook: name every answer, show the errors that all routes share, and offer the bots' key."""
    samples = {refusal.status: refusal for refusal in map(as_refusal, _FAILURES) if refusal}
    result["components"]["examples"] = {refusal.code: {"value": refusal.envelope()} for refusal in samples.values()}
    for operation in (operation for methods in result["paths"].values() for operation in methods.values()):
        if _BOT_SERVERS.intersection(operation["tags"]):
            operation["security"] = [{}, {"botKey": []}]
        for number, response in operation["responses"].items():
            status, body = HTTPStatus(int(number)), response.get("content", {}).get("application/json", {})
            response["description"] = response["description"] or status.phrase
            if status in samples and body.get("schema") == _ENVELOPE:
                code = samples[status].code
                body["examples"] = {code: {"$ref": f"#/components/examples/{code}"}}
    return result
