"""What docs/deploy.md tells an operator to do."""

import gzip
import json
import re
import shlex
import ssl
import subprocess
from contextlib import ExitStack

import httpx
import pytest

from tests.site.stored import RELEASES, assert_whole
from tests.support import needs
from tests.support.clients import Socket
from tests.support.server import Server
from tests.support.stores import eventually, free_port, is_listening, postgres_database

GUIDE = (needs.ROOT / "docs" / "deploy.md").read_text()
VERSIONS = sorted(path.stem for path in RELEASES.glob("*.json"))


def from_the_guide(start, url=""):
    command = re.search(rf"[`\n]({start}[^`\n]*)", GUIDE)[1]
    return shlex.split(command.replace("$DATABASE_URL", url))[1:]


def folder_of_release(folder, version):
    folder.mkdir()
    (folder / "sobesobe.sqlite3").write_bytes(gzip.decompress((RELEASES / f"{version}.sqlite3.gz").read_bytes()))
    return json.loads((RELEASES / f"{version}.json").read_text())


@pytest.mark.parametrize("version", VERSIONS)
def test_what_a_release_stored_opens_whole_and_so_does_a_live_backup_of_it(new_server, tmp_path, version):
    stored = folder_of_release(tmp_path / "old", version)
    upgraded = new_server(tmp_path / "old", DATABASE_URL="").start()
    (tmp_path / "restored").mkdir()
    upgraded.command("backup", str(tmp_path / "restored" / "sobesobe.sqlite3"))
    restored = new_server(tmp_path / "restored", DATABASE_URL="").launch()
    assert_whole(upgraded, stored)
    assert_whole(restored.wait_until_ready(), stored)


@pytest.mark.slow
def test_a_site_moves_to_postgresql_and_is_restored_from_its_dump(new_server, tmp_path):
    folder = tmp_path / "site"
    stored = folder_of_release(folder, VERSIONS[-1])
    Server(folder).command("migrate")
    Server(folder).command(*from_the_guide("sobesobe dumpdata"))
    with postgres_database() as url, postgres_database() as spare:
        moved = new_server(folder, DATABASE_URL=url)
        moved.command("migrate")
        moved.command(*from_the_guide("sobesobe loaddata"))
        for program, database in ("pg_dump", url), ("pg_restore", spare):
            subprocess.run([needs.program(program), *from_the_guide(program, database)], cwd=folder, check=True)
        restored = new_server(folder, DATABASE_URL=spare).start()
        assert_whole(restored, stored)
        restored.stop()


def nginx_in_front(stack, folder, port, servers, plain_port):
    subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost"]
    files = ["-keyout", folder / "privkey.pem", "-out", folder / "fullchain.pem"]
    subprocess.run(
        [needs.program("openssl"), "req", "-x509", "-nodes", *subject, *files], check=True, capture_output=True
    )
    site = (needs.ROOT / "docs" / "nginx.conf").read_text()
    ours = {"listen 443": f"listen 127.0.0.1:{port}", "/etc/ssl/sobesobe": folder, "/var/log/nginx": folder}
    ours |= {"listen 80": f"listen 127.0.0.1:{plain_port}", "https://cards.example.org": f"https://localhost:{port}"}
    for theirs, replacement in (ours | {":8001": f":{servers[0].port}", ":8002": f":{servers[1].port}"}).items():
        site = site.replace(theirs, str(replacement))
    scratch = "".join(f"{kind}_temp_path {folder};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    main = f"daemon off; master_process off; pid {folder}/pid; events {{}} http {{ access_log off; {scratch} {site} }}"
    (folder / "nginx.conf").write_text(main)
    nginx = stack.enter_context(subprocess.Popen([needs.program("nginx"), "-c", folder / "nginx.conf", "-e", "stderr"]))
    stack.callback(nginx.terminate)
    eventually(lambda: is_listening(port))
    return ssl.create_default_context(cafile=folder / "fullchain.pem")


def test_the_nginx_configuration_serves_two_servers_over_tls(new_server, tmp_path):
    port, plain_port = free_port(), free_port()
    url = f"https://localhost:{port}"
    production = {"SOBESOBE_URL": url, "SOBESOBE_TRUSTED_PROXIES": "127.0.0.1", "DATABASE_URL": ""}
    servers = [new_server(tmp_path / "site", **production).launch() for _ in range(2)]
    with ExitStack() as stack:
        tls = nginx_in_front(stack, tmp_path, port, [server.wait_until_ready() for server in servers], plain_port)
        client = stack.enter_context(httpx.Client(base_url=url, verify=tls, trust_env=False, timeout=60))
        assert client.get(f"http://localhost:{plain_port}/t/A?b=c").headers["Location"] == f"{url}/t/A?b=c"
        servers[0].environment["SSL_CERT_FILE"] = str(tmp_path / "fullchain.pem")
        assert "serves pages and WebSockets" in servers[0].command("doctor", "address")
        assert "max-age" in client.get("/").headers["Strict-Transport-Security"]
        form = {"game": "sobesobe", "csrfmiddlewaretoken": client.cookies["csrftoken"]}
        assert client.post("/play", data=form, headers={"Origin": url}, follow_redirects=True).status_code == 200
        room = client.post("/api/games/quarto/rooms", json={"playerName": "Ana"}).json()
        with Socket(f"wss://localhost:{port}{room['wsUrl']}?playerId={room['playerId']}", ssl=tls) as socket:
            assert socket.receive()["type"] == "CONNECTED"
        assert client.get("/socket.io/?EIO=4&transport=polling").text.startswith('0{"sid"')
        assert client.get("/metrics").status_code == 404
        eventually(lambda: room["wsUrl"] in (tmp_path / "sobesobe.log").read_text())
    assert room["playerId"] not in (tmp_path / "sobesobe.log").read_text()


def test_a_proxy_that_is_set_up_wrongly_is_named_once_and_monitors_may_use_any_address(new_server):
    server = new_server(SOBESOBE_URL="https://cards.test", SOBESOBE_METRICS_TOKEN="secret").start()
    with httpx.Client(base_url=server.url, trust_env=False) as client:
        for _ in range(2):
            unlisted = client.get("/", headers={"X-Forwarded-Proto": "https"})
            assert (unlisted.status_code, "SOBESOBE_TRUSTED_PROXIES" in unlisted.text) == (400, True)
            assert client.get("/").headers["Location"] == "https://cards.test/"
        by_address = {"Host": "192.0.2.7:8001", "Authorization": "Bearer secret"}
        assert [client.get(path, headers=by_address).status_code for path in ("/health", "/metrics")] == [200, 200]
    assert server.log.count("SOBESOBE_TRUSTED_PROXIES") == 2


def test_a_token_from_a_server_whose_clock_is_ahead_is_accepted(new_server, tmp_path):
    ahead, behind = (new_server(tmp_path / "site", clocked=clocked, DATABASE_URL="") for clocked in (True, False))
    behind.launch()
    ahead.start().advance(5)
    assert ahead.person().get(f"{behind.wait_until_ready().url}/api/tables").status_code == 200
