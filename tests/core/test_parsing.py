import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.parsing import parse_message
from core.refusals import Refusal
from tests.support.clients import refusal

BODY = json.dumps({"game": " SobeSobe", "name": "São João", "unknown": 1}, ensure_ascii=False)

values = st.recursive(
    st.none() | st.booleans() | st.integers(-(2**53), 2**53) | st.text('[]{}"\\é', max_size=40),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text('[{"', max_size=3), inner, max_size=3),
    max_leaves=12,
)


@pytest.mark.parametrize(
    ("content", "content_type"),
    [
        (BODY.encode(), "application/json"),
        (BODY.encode("utf-8-sig"), "application/json; charset=utf-8"),
        (BODY.encode("utf-16"), "application/json"),
        (BODY.encode("latin-1"), "application/json; charset=ISO-8859-1"),
        (BODY.encode(), "application/x-www-form-urlencoded"),
        (BODY.encode(), "text/plain;charset=UTF-8"),
    ],
)
def test_a_body_reads_the_same_however_a_client_sends_it(api, member, content, content_type):
    response = api(member()).generic("POST", "/api/v1/tables/", content, content_type)
    assert (response.status_code, response.json()["name"]) == (201, "São João")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (BODY.encode("latin-1"), "not utf-8"),
        (b"{'game': 1}", "not valid JSON"),
        (b'{"seats": NaN}', "not valid JSON"),
        (b"[1]", "JSON object"),
        (b'{"a":' + b"[" * 32 + b"]" * 32 + b"}", "32 deep"),
        (b"[" * 100_000, "32 deep"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_body_that_cannot_be_read_gets_its_cause(api, member, content, cause):
    response = api(member()).generic("POST", "/api/tables", content, "application/json")
    assert refusal(response) == (400, "INVALID_REQUEST")
    assert cause in response.json()["error"]["message"]


@pytest.mark.parametrize("path", ["/api/tables", "/api/lobbies"])
@pytest.mark.parametrize("name", ["two\nlines", "\x1b[32mgreen"])
def test_a_tables_name_is_one_line_of_text(api, member, path, name):
    response = api(member()).post(path, {"game": "uno", "capacity": 2, "name": name})
    assert refusal(response) == (400, "INVALID_REQUEST")
    assert "control characters" in response.json()["error"]["details"]["name"][0]


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(values, st.integers(0, 200), st.text(max_size=3))
def test_a_message_is_read_as_it_was_written_and_a_damaged_one_at_worst_refused(value, place, noise):
    text = json.dumps({"value": value})
    assert parse_message(text) == {"value": value}
    damaged = text[:place] + noise + text[place + 1 :]
    try:
        assert parse_message(damaged) == json.loads(damaged.removeprefix("\ufeff"))
    except Refusal:
        with pytest.raises(json.JSONDecodeError):
            json.loads(damaged)
