"""What docs/deploy.md tells an operator to do."""

import gzip
import json
import re
import shlex
import shutil
import ssl
import subprocess
import time
from contextlib import ExitStack, contextmanager
from ipaddress import ip_network

import httpx
import jwt
import pytest

from sobesobe_site.doctor import reach
from sobesobe_site.doctor.faults import Fault
from tests.site.stored import RELEASES, assert_whole
from tests.support import needs
from tests.support.clients import Socket
from tests.support.commands import run
from tests.support.server import Server
from tests.support.stores import eventually, free_port, is_listening, postgres_database

GUIDE = (needs.ROOT / "docs" / "deploy.md").read_text()
VERSIONS = sorted(path.stem for path in RELEASES.glob("*.json"))


def from_the_guide(start, url=""):
    command = re.search(rf"[`\n]({start}[^`\n]*)", GUIDE)[1]
    return shlex.split(command.replace("$DATABASE_URL", url))[1:]


@pytest.fixture(scope="module")
def upgraded(request, tmp_path_factory):
    """A server on what a release stored, what it should hold, and a folder with a backup taken while it runs."""
    folder, restored = tmp_path_factory.mktemp("old"), tmp_path_factory.mktemp("restored")
    (folder / "sobesobe.sqlite3").write_bytes(gzip.decompress((RELEASES / f"{request.param}.sqlite3.gz").read_bytes()))
    server = Server(folder)
    try:
        server.start().command("backup", str(restored / "sobesobe.sqlite3"))
        yield server, json.loads((RELEASES / f"{request.param}.json").read_text()), restored
    finally:
        server.stop()
    server.check_log()


@pytest.mark.parametrize("upgraded", VERSIONS, indirect=True)
def test_what_a_release_stored_opens_whole(upgraded):
    assert_whole(*upgraded[:2])


@pytest.mark.slow
@pytest.mark.parametrize("upgraded", VERSIONS[-1:], indirect=True)
def test_a_live_backup_is_whole_after_a_move_to_postgresql_and_a_restore_from_its_dump(upgraded):
    _, stored, folder = upgraded
    Server(folder).command(*from_the_guide("sobesobe dumpdata"))
    with postgres_database() as url, postgres_database() as spare:
        moved = Server(folder, DATABASE_URL=url)
        moved.command("migrate")
        moved.command(*from_the_guide("sobesobe loaddata"))
        for program, database in ("pg_dump", url), ("pg_restore", spare):
            subprocess.run([needs.program(program), *from_the_guide(program, database)], cwd=folder, check=True)
        restored = Server(folder, DATABASE_URL=spare)
        try:
            assert_whole(restored.start(), stored)
        finally:
            restored.stop()
    restored.check_log()


class Production:
    """Two servers with an https address, and a certificate for it."""

    def __init__(self, folder):
        self.folder, self.port, self.plain_port = folder, free_port(), free_port()
        self.url, self.certificate = f"https://localhost:{self.port}", folder / "fullchain.pem"
        environment = {"SOBESOBE_TRUSTED_PROXIES": "127.0.0.1", "SOBESOBE_METRICS_TOKEN": "secret"}
        self.servers = [Server(folder / "site", SOBESOBE_URL=self.url, **environment) for _ in range(2)]
        key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-keyout", folder / "privkey.pem"]
        subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost", "-out", self.certificate]
        run(needs.program("openssl"), "req", "-x509", "-nodes", *key, *subject)

    @contextmanager
    def nginx(self, mistake=("", "")):
        site, folder = (needs.ROOT / "docs" / "nginx.conf").read_text().replace(*mistake), self.folder
        for theirs, ours in {
            "listen 443": f"listen 127.0.0.1:{self.port}",
            "listen 80": f"listen 127.0.0.1:{self.plain_port}",
            "https://cards.example.org": self.url,
            "/etc/ssl/sobesobe": folder,
            "/var/log/nginx": folder,
            ":8001": f":{self.servers[0].port}",
            ":8002": f":{self.servers[1].port}",
        }.items():
            site = site.replace(theirs, str(ours))
        paths = "".join(f"{kind}_temp_path {folder};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
        main = (
            f"daemon off; master_process off; pid {folder}/pid; events {{}} http {{ access_log off; {paths} {site} }}"
        )
        (folder / "nginx.conf").write_text(main)
        with subprocess.Popen([needs.program("nginx"), "-c", folder / "nginx.conf", "-e", "stderr"]) as nginx:
            try:
                eventually(lambda: is_listening(self.port))
                yield
            finally:
                nginx.kill()

    @property
    def log(self):
        return "".join(server.log for server in self.servers)


@pytest.fixture(scope="module")
def production(tmp_path_factory, migrated_folder):
    shutil.copytree(migrated_folder, (folder := tmp_path_factory.mktemp("production")) / "site")
    made = Production(folder)
    with ExitStack() as stack:
        for server in made.servers:
            stack.callback(server.launch().stop)
        for server in made.servers:
            server.wait_until_ready()
        yield made
    assert "Traceback" not in made.log


@pytest.fixture
def check_address(production, settings, monkeypatch):
    settings.SITE_URL, settings.TRUSTED_PROXIES = production.url, [ip_network("127.0.0.1")]
    monkeypatch.setenv("SSL_CERT_FILE", str(production.certificate))
    return reach.address


def test_the_nginx_configuration_serves_two_servers_over_tls(production, check_address):
    url, tls = production.url, ssl.create_default_context(cafile=production.certificate)
    access_log = production.folder / "sobesobe.log"
    with production.nginx(), httpx.Client(base_url=url, verify=tls, trust_env=False, timeout=60) as client:
        assert client.get(f"http://localhost:{production.plain_port}/t/A?b=c").headers["Location"] == f"{url}/t/A?b=c"
        assert "serves pages and WebSockets" in check_address()
        assert "max-age" in client.get("/").headers["Strict-Transport-Security"]
        form = {"game": "sobesobe", "csrfmiddlewaretoken": client.cookies["csrftoken"]}
        assert client.post("/play", data=form, headers={"Origin": url}, follow_redirects=True).status_code == 200
        room = client.post("/api/games/quarto/rooms", json={"playerName": "Ana"}).json()
        with Socket(f"wss://localhost:{production.port}{room['wsUrl']}?playerId={room['playerId']}", ssl=tls) as socket:
            assert socket.receive()["type"] == "CONNECTED"
        assert client.get("/socket.io/?EIO=4&transport=polling").text.startswith('0{"sid"')
        assert client.get("/metrics").status_code == 404
        eventually(lambda: room["wsUrl"] in access_log.read_text())
    assert room["playerId"] not in access_log.read_text()


@pytest.mark.parametrize(
    ("mistake", "named"),
    [
        (("proxy_set_header Host", "#"), "Host header"),
        (("proxy_set_header X-Forwarded-Proto", "#"), "X-Forwarded-Proto"),
        (("proxy_set_header Upgrade", "#"), "Upgrade"),
        (("gzip on;", "proxy_bind 127.0.0.2;"), "127.0.0.2 .* SOBESOBE_TRUSTED_PROXIES"),
        (("http://sobesobe;", "http://unix:/nonexistent;"), "502. Start the server"),
    ],
)
def test_the_doctor_names_each_mistake_in_the_proxy(production, check_address, mistake, named):
    with production.nginx(mistake), pytest.raises(Fault) as caught:
        check_address()
    assert re.search(named, f"{caught.value} {caught.value.cure}")


def test_the_log_names_each_mistake_in_the_proxy_once_and_monitors_may_use_any_address(production):
    server, https = production.servers[0], {"X-Forwarded-Proto": "https"}
    elsewhere = httpx.HTTPTransport(local_address="127.0.0.2", verify=False)
    with (
        httpx.Client(base_url=server.url, trust_env=False, verify=False, timeout=60) as listed,
        httpx.Client(base_url=server.url, trust_env=False, transport=elsewhere, timeout=60) as unlisted,
    ):
        for _ in range(2):
            assert unlisted.get("/", headers=https).status_code == 400
            assert listed.get("/").headers["Location"] == f"{production.url}/"
            assert listed.get("/", headers=https).status_code == 200
        by_address = {"Host": "192.0.2.7:8001", "Authorization": "Bearer secret"}
        assert [unlisted.get(path, headers=by_address).status_code for path in ("/health", "/metrics")] == [200, 200]
    for words in "not in SOBESOBE_TRUSTED_PROXIES", "had no X-Forwarded-Proto", "must send X-Forwarded-For":
        assert server.log.count(words) == 1


def test_a_token_from_a_server_whose_clock_is_ahead_is_accepted(site):
    ana, key = site.person(), (site.folder / "secret-key").read_text()
    claims = jwt.decode(ana.token, key, ["HS256"])
    for ahead, status in (8, 200), (600, 401):
        token = jwt.encode(claims | {"iat": int(time.time()) + ahead}, key)
        assert ana.get("/api/tables", headers={"Authorization": f"Bearer {token}"}).status_code == status
