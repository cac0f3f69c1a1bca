"""The site as an operator gets it."""

import io
import os
import re
import stat
import subprocess
import sys
import zipfile

import httpx
import psutil
import pytest
import segno
from django.core.management import call_command

from games.registry import game_types
from sobesobe_site.management.commands import serve
from tests.faults.test_one_server import has_ended
from tests.support.needs import ROOT
from tests.support.server import Server
from tests.support.stores import eventually, free_port, is_listening


def run(tmp_path, *arguments, **environment):
    command = [sys.executable, "-m", "sobesobe_site", *arguments]
    return subprocess.run(command, env=Server(tmp_path, **environment).environment, capture_output=True, text=True)


def test_a_wheel_serves_the_whole_site_from_any_folder(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "installed")
    assert "sobesobe = " in next(tmp_path.glob("installed/*.dist-info/entry_points.txt")).read_text()
    server = Server(
        tmp_path / "data", PYTHONPATH=str(tmp_path / "installed"), DJANGO_SETTINGS_MODULE="sobesobe_site.settings"
    )
    try:
        with httpx.Client(base_url=server.start().url, trust_env=False) as client:
            pages = [client.get(path) for path in ("/", "/api/docs", "/admin/login/")]
            files = {url for page in pages for url in re.findall(r'"(/static/[^"#]+)', page.text)}
            assert {response.status_code for response in pages + [client.get(url) for url in files]} == {200}
            assert all(f'value="{game.name}"' in pages[0].text for game in game_types())
            assert "Jouer" in client.get("/", headers={"Accept-Language": "fr"}).text
            assert "DEBUG" not in client.get("/nowhere").text
    finally:
        server.stop()
    where = server.command("shell", "--verbosity=0", "-c", "import os; print(os.environ['NUMBA_CACHE_DIR'])")
    assert where.strip() == str(tmp_path / "data" / "compiled")
    assert stat.S_IMODE((tmp_path / "data" / "secret-key").stat().st_mode) == 0o600


def test_runserver_serves_sockets_and_bots_too(new_server):
    server = new_server()
    command = [sys.executable, ROOT / "manage.py", "runserver", "--noreload", str(server.port)]
    server.process = subprocess.Popen(command, env=server.environment, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL)
    eventually(lambda: is_listening(server.port), 120)
    ana = server.person()
    with ana.socket(ana.open_table("sobesobe", 2, bots=["easy"])) as socket:
        assert socket.until(lambda table: table["seq"] > 1)["status"] == "playing"


def test_a_taken_port_is_said_plainly(site, tmp_path):
    done = run(tmp_path, "serve", "--port", str(site.port))
    assert (done.returncode, "Traceback" in done.stderr) == (1, False)
    assert f"Cannot listen on 127.0.0.1:{site.port}" in done.stderr


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("SOBESOBE_BOT_PACE", "quick"),
        ("SOBESOBE_SERVER", "apache"),
        ("SOBESOBE_TRUSTED_PROXIES", "nginx"),
        ("SOBESOBE_URL", "cards.example.org"),
        ("SOBESOBE_URL", "https://cards.example.org:port"),
        ("DATABASE_URL", "postgres://127.0.0.1"),
        ("REDIS_URL", "redis://127.0.0.1:port"),
        ("SOBESOBE_DATA_DIR", os.devnull),
        ("DATABASE_URL", "mysql://db"),
        ("REDIS_URL", "localhost"),
        ("SOBESOBE_GAMES", "uno,chess"),
        ("SOBESOBE_CONTACT", "javascript:alert(1)"),
    ],
)
def test_a_setting_that_makes_no_sense_is_named(tmp_path, name, value):
    done = run(tmp_path, "serve", "--port", str(free_port()), **{name: value})
    assert done.returncode == 1
    assert done.stderr.startswith(f"sobesobe: {name}")


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", "--check", "--dry-run", verbosity=0)


def test_the_schema_builds_without_warnings(tmp_path):
    call_command("spectacular", "--fail-on-warn", "--validate", "--file", tmp_path / "schema.yaml")
    assert "/api/tables/{code}/moves" in (tmp_path / "schema.yaml").read_text()


def test_serve_says_how_to_let_friends_in_and_then_draws_their_address(site, monkeypatch):
    assert "--host 0.0.0.0" in site.log
    monkeypatch.setattr(serve, "network_address", lambda: "192.168.1.20")
    serve.Command(stdout=(said := io.StringIO())).announce("0.0.0.0", 8000)
    segno.make("http://192.168.1.20:8000/").terminal(code := io.StringIO(), compact=True, border=2)
    assert said.getvalue().endswith(f"open http://192.168.1.20:8000/\n{code.getvalue()}")


def test_no_player_waits_for_the_hard_bots_to_compile(new_server, tmp_path):
    server = new_server(SOBESOBE_WARM="on", NUMBA_CACHE_DIR=str(tmp_path / "empty")).start()
    ana = server.person()
    code = ana.open_table("giretra", 4, bots=["hard"] * 3)
    for _ in range(4):
        ana.move(code, eventually(lambda: ana.table(code)["legalActions"])[0])
    assert "Compiling the hard bots" in server.log
    assert not list(tmp_path.glob("empty/giretra*/*"))
    children = psutil.Process(server.process.pid).children()
    server.stop()
    assert server.process.returncode == 0
    eventually(lambda: all(map(has_ended, children)))


def test_an_unsupported_python_gets_a_plain_message():
    older = "import runpy, sys; sys.version_info = (3, 9, 2); runpy.run_path('requirements/check_python.py')"
    done = subprocess.run([sys.executable, "-c", older], cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, done.stderr.startswith("SobeSobe needs CPython 3.11")) == (1, True)
