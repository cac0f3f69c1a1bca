"""The examples that the manual gives, run against the real server."""

import json
import re
import sys

from tests.support import needs
from tests.support.commands import run

DOCS = needs.ROOT / "docs"


def test_newman_runs_the_postman_collection_green_through_every_route(site, openapi, tmp_path):
    newman = needs.node("newman"), needs.NODE_DIR / "node_modules/newman/bin/newman.js"
    collection, report = DOCS / "postman/SobeSobe_API.postman_collection.json", tmp_path / "report.json"
    run(*newman, "run", collection, f"--env-var=baseUrl={site.url}", "-r", "cli,json", "--reporter-json-export", report)

    sent = [execution["request"] for execution in json.loads(report.read_text())["run"]["executions"]]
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
