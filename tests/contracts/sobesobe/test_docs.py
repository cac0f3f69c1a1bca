"""The examples that the manual gives, run against the real server."""

import json
import re
import sys

from tests.contracts.sobesobe import postman
from tests.support import needs
from tests.support.commands import run

DOCS = needs.ROOT / "docs"


def test_newman_runs_the_postman_collection_green_through_every_route(site, openapi, ana):
    done = postman.executions(site.url)
    answers, served = postman.first_answers(done), ana.ok("GET", f"/docs/postman/{postman.COLLECTION.name}")
    for item in postman.requests_in(served):
        (example,), answer = item["response"], answers[item["name"]]
        assert example["code"] == answer["code"], item["name"]
        assert json.loads(example["body"] or "{}").keys() == json.loads(postman.body_of(answer) or "{}").keys()

    sent = [execution["request"] for execution in done]
    called = [(request["method"].lower(), "/api/" + "/".join(request["url"]["path"][2:])) for request in sent]
    assert sum(path.endswith("/play-card") for _, path in called) == 10
    described = {
        (method, re.sub(r"\{\w+\}", "ID", path))
        for path, methods in openapi["paths"].items()
        for method, operation in methods.items()
        if "SobeSobe" in operation["tags"]
    }
    assert len(described) >= 19
    assert described <= {(method, re.sub(r"[0-9a-f-]{36}", "ID", path)) for method, path in called}


def test_the_manuals_grpc_client_plays_a_game_to_its_end(site, ana):
    (client,) = re.findall(r"```python\n(.*?)```", (DOCS / "api/sobesobe.md").read_text(), re.DOTALL)
    printed = run(sys.executable, "-c", client, site.url, f"127.0.0.1:{site.grpc_port}", ana.token)
    (game,) = ana.ok("GET", f"/api/games?createdBy={ana.id}")["games"]
    winner = ana.ok("GET", f"/api/games/{game['id']}/state")["winnerPosition"]
    assert printed == f"The winner is at position {winner}\n"
