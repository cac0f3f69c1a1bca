"""The OpenAPI schema covers the API, and the server keeps to it. `TEST_FUZZ=20` gives each run 200 seconds."""

import json
import os
import re
from random import Random

import pytest
from django.core.management import call_command
from jsonschema import Draft4Validator

from games.api.outlines import view_outline
from games.engine.chance import FreshChance
from games.engine.plain import plain
from games.registry import game_types
from tests.site.routes import ways_in
from tests.support.commands import run

EFFORT = int(os.environ.get("TEST_FUZZ", "1"))
CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
NEEDS_NO_ACCOUNT = "^(Accounts|Quarto|Euchre|Giretra)$"
#: The docs themselves, Euchre's routes over again, and a route that is only there to say that it is not.
UNDESCRIBED = re.compile(r"api/(schema|docs|euchre/(contract|plt)/.*|.*\(\?!current.*)")


@pytest.fixture(scope="module")
def openapi(scene):
    return scene.http.get("/api/schema?format=json").json()


def operations(openapi):
    return [(method.upper(), path, it) for path, methods in openapi["paths"].items() for method, it in methods.items()]


def validator(schema):
    def without_nullable(part):
        return {"anyOf": [{"type": "null"}, part]} if part.pop("nullable", False) else part

    return Draft4Validator(json.loads(json.dumps(schema), object_hook=without_nullable))


def test_the_schema_is_valid_and_made_without_a_warning(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--format=openapi-json", file=tmp_path / "schema.json")
    assert json.loads((tmp_path / "schema.json").read_text())["paths"]


def test_the_schema_has_every_route_of_the_api(openapi):
    def blanked(route):
        return re.sub(r"\(\?P.*?\)|<.*?>|\{.*?\}", "_", route).strip("/$")

    routes = [(method, route) for method, route in ways_in() if method not in {None, "WS"} and route.startswith("api/")]
    served = {(method, blanked(route)) for method, route in routes if not UNDESCRIBED.fullmatch(route)}
    assert {(method, blanked(path)) for method, path, _ in operations(openapi)} == served


def test_every_route_has_a_contract_a_summary_of_its_own_and_typed_errors(openapi):
    contracts, summaries = {tag["name"] for tag in openapi["tags"]}, set()
    for _, path, operation in operations(openapi):
        assert set(operation["tags"]) <= contracts, path
        summaries.add((operation["tags"][0], operation["summary"]))
        assert operation["responses"]["400"]["content"]["application/json"]["schema"]["$ref"], path
        assert all(response["description"] for response in operation["responses"].values()), path
    assert len(summaries) == len(operations(openapi))


def test_every_body_has_an_example_and_every_example_fits_its_type(openapi):
    whole = validator({"components": openapi["components"]})
    for _, path, operation in operations(openapi):
        asked = operation.get("requestBody", {}).get("content", {})
        answered = [body for answer in operation["responses"].values() for body in answer.get("content", {}).values()]
        assert all(body.get("examples") for body in asked.values()), path
        for body in [*asked.values(), *answered]:
            for name, example in body.get("examples", {}).items():
                value = (openapi["components"]["examples"][name] if "$ref" in example else example)["value"]
                whole.evolve(schema=body["schema"]).validate(value)


def test_the_example_of_a_table_is_what_the_server_says(scene, openapi):
    answer = openapi["paths"]["/api/tables/{code}/moves"]["post"]["responses"]["200"]["content"]["application/json"]
    (shown,) = (example["value"] for example in answer["examples"].values())
    host, guest = scene["host"], scene["player"]
    code = host.open_table("quarto", 2, others=[guest], private=True)
    for person, action in (host, "select 5"), (guest, "place 0"), (guest, "select 9"):
        person.move(code, action)
    table, ours = host.table(code), {"code", "seats", "rated"}
    assert [seat.keys() for seat in table["seats"]] == [seat.keys() for seat in shown["seats"]]
    assert table | dict.fromkeys(ours) == shown | dict.fromkeys(ours)


@pytest.mark.parametrize("game", game_types(), ids=lambda game: game.name)
def test_a_games_views_fit_their_type_and_no_other_games(game):
    rules, rng = game.rules, Random(1)
    options = {name: choices[0] for name, choices in game.options.items()}
    state, _ = rules.start(game.usual_seats, options, FreshChance(rng))
    views = []
    while seats := rules.to_act(state):
        action = game.bots["easy"](rules.view(state, seats[0]), rules.legal_actions(state, seats[0]), rng)
        state, _ = rules.apply(state, seats[0], action, FreshChance(rng))
        views.append(rules.view(state, rng.choice([None, *seats])))
    own = validator(view_outline(game))
    for view in [*views[:40], views[-1]]:
        own.validate(plain(view))
    assert [other for other in game_types() if validator(view_outline(other)).is_valid(plain(views[-1]))] == [game]


def known_names(scene):
    """Schemathesis's settings: mostly it is to name things that exist, so as to get past the 404s."""
    session = scene.http.post("/api/sessions", json={"position": "Top", "matchId": "1"}).json()["sessionId"]
    scene.http.post("/api/euchre/session", json={"token": "table-1", "status": "new"})
    tables = [scene[name] for name in ("sobesobe", "waiting", "uno", "lobby", "euchre", "giretra", "finished")]
    known = {
        "path.code": [table.code for table in tables],
        "path.gameId": [str(table.id) for table in tables[:2]],
        "path.game_id": [scene["uno"].id],
        "path.lobby_id": [scene["lobby"].id],
        "path.message_id": [table.message for table in tables[:3]],
        "path.userId": [scene["host"].id],
        "path.roomId": [scene["room"].code],
        "path.sessionId": [session],
        "query.token": ["table-1"],
        "body.token": ["table-1"],
    }
    lines = ["auth.auto-signup = false"]
    for number, (parameter, values) in enumerate(known.items()):
        lines.append(f"dictionaries.known{number}.values = {json.dumps(values)}")
        lines.append(f'parameters."{parameter}" = {{dictionary = "known{number}", probability = 0.8}}')
    return "\n".join(lines)


@pytest.mark.timeout(300 * EFFORT)
@pytest.mark.parametrize("role", ["host", "stranger"])
@pytest.mark.slow
def test_schemathesis_gets_no_500_and_no_answer_outside_the_schema(scene, tmp_path, role):
    (tmp_path / "schemathesis.toml").write_text(known_names(scene))
    signed_in = ["-H", f"Authorization: Bearer {scene[role].token}", "--exclude-tag-regex", NEEDS_NO_ACCOUNT]
    extent = (
        ["--phases=examples,fuzzing"]
        if EFFORT == 1
        else ["--phases=examples,fuzzing,stateful", f"--max-time={10 * EFFORT}"]
    )
    report = run(
        *("schemathesis", "run", f"{scene.server.url}/api/schema?format=json", *(signed_in if role == "host" else [])),
        *("--checks", CHECKS, *extent, "--seed", str(EFFORT), "--max-examples", str(4 * EFFORT)),
        *("--generation-database", "none", "--suppress-health-check", "all", "--no-shrink", "--no-color"),
        *("--request-timeout", "120", "--warnings", "off"),
        cwd=tmp_path,
    )
    print(report)
    assert int(re.search(r"(\d+) generated", report)[1]) > 150
