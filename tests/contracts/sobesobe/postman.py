"""Runs the Postman collection. `python -m tests.contracts.sobesobe.postman URL` keeps the answers as examples."""

import json
import re
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.support import needs
from tests.support.commands import run

COLLECTION = needs.ROOT / "docs/postman/SobeSobe_API.postman_collection.json"


def executions(url):
    newman = needs.node("newman"), needs.NODE_DIR / "node_modules/newman/bin/newman.js"
    with TemporaryDirectory() as folder:
        report = Path(folder, "report.json")
        run(*newman, "run", COLLECTION, f"--env-var=baseUrl={url}", "-r", "cli,json", "--reporter-json-export", report)
        return json.loads(report.read_text())["run"]["executions"]


def first_answers(done):
    """By the name of the request."""
    return {execution["item"]["name"]: execution["response"] for execution in reversed(done)}


def body_of(response):
    return bytes(response["stream"]["data"]).decode()


def requests_in(collection):
    return [item for folder in collection["item"] for item in folder["item"]]


if __name__ == "__main__":
    collection, answers = json.loads(COLLECTION.read_text()), first_answers(executions(sys.argv[1]))
    for item in requests_in(collection):
        answer = answers[item["name"]]
        body = re.sub(r'"eyJ[\w.-]+"', '"<token>"', body_of(answer))
        example = {
            "name": f"{answer['code']} {answer['status']}",
            "originalRequest": item["request"],
            "status": answer["status"],
            "code": answer["code"],
            "header": [{"key": "Content-Type", "value": "application/json"}] if body else [],
            "body": body,
        }
        item["response"] = [example]
    COLLECTION.write_text(json.dumps(collection, indent=2, ensure_ascii=False) + "\n")
