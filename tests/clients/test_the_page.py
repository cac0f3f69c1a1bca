"""docs/your-bot.md, followed from top to bottom in an empty folder, with the code of a wheel."""

import json
import os
import re
import shlex
import subprocess
import sys
import zipfile
from pathlib import Path

import httpx
import pytest

from sobesobe_bots import Client
from tests.support.needs import ROOT

BLOCKS = re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs/your-bot.md").read_text(), re.DOTALL)
FUNCTION = BLOCKS[0][1]


def start_at_once(site, code):
    """In place of the wait for other bots, which the tests of bots' accounts cover. `random` bids make a game short."""
    account = {"usernameOrEmail": "trumpet", "password": "Tr1cks&Trumps"}
    token = httpx.post(f"{site.url}/api/auth/login", json=account, trust_env=False).json()["accessToken"]
    with Client(site.url, token) as client:
        client.fill(code, "random")


@pytest.mark.slow
def test_a_reader_gets_from_nothing_to_the_ladder(site, tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {"sobesobe_bots/py.typed", "sobesobe_site/docs/postman/SobeSobe_API.postman_collection.json"} <= set(
            wheel.namelist()
        )
        wheel.extractall(tmp_path / "installed")
    (tmp_path / "mine.py").write_text(FUNCTION)
    steps = [code if language == "sh" else f"python -c {shlex.quote(code)}" for language, code in BLOCKS[1:]]
    script = "\n".join(steps).replace("http://127.0.0.1:8000", site.url)
    environment = {
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
        "PYTHONPATH": str(tmp_path / "installed"),
        "SOBESOBE_DATA_DIR": str(tmp_path / "readers-data"),
    }
    printed = ""
    with subprocess.Popen(
        ["bash", "-ec", script], cwd=tmp_path, env=environment, stdout=subprocess.PIPE, text=True
    ) as reader:
        for line in reader.stdout:
            printed += line
            if "Seated at" in line:
                start_at_once(site, line.strip().rpartition("/")[2])
    assert reader.returncode == 0, printed
    assert float(re.search(r"95% interval ([\d.]+)%", printed)[1]) > 50
    ladder = json.JSONDecoder().raw_decode(printed, printed.index('{"game":'))[0]["ladder"]
    (rung,) = (rung for rung in ladder if rung["username"] == "trumpet")
    assert f"Rating {rung['points']} (" in printed
    assert "Result(winners=" in printed
    assert len(re.findall(r"seat_\d -?1\.0", printed)) == 4
