import re

import httpx
import pytest

from tests.support.needs import ROOT

SCRIPT = (ROOT / "sobesobe_site/static/js/theme.js").read_bytes()


@pytest.fixture
def client(site):
    with httpx.Client(base_url=site.url, trust_env=False, verify=False) as client:
        yield client


@pytest.fixture
def folder(client):
    [folder] = set(re.findall(r'"(/static/[^/]+)/', client.get("/").text))
    return folder


def test_a_page_names_compressed_files_that_last_a_year(client, folder):
    answer = client.get(f"{folder}/js/theme.js")

    assert re.fullmatch("/static/[0-9a-f]{12}", folder)
    assert answer.content == SCRIPT
    assert answer.headers["Content-Encoding"] == "gzip"
    assert answer.headers["Content-Type"] == "text/javascript; charset=utf-8"
    assert answer.headers["Cache-Control"] == "public, max-age=31536000, immutable"
    assert answer.headers["Vary"] == "Accept-Encoding"


@pytest.mark.parametrize("takes", ["", "identity", "br", "gzip;q=0, br"])
def test_a_client_that_takes_no_gzip_gets_none(client, folder, takes):
    answer = client.get(f"{folder}/js/theme.js", headers={"Accept-Encoding": takes})
    assert (answer.content, answer.headers.get("Content-Encoding")) == (SCRIPT, None)


@pytest.mark.parametrize(("path", "kept"), [("/static", "max-age=60, public"), ("/static/0123456789ab", "no-store")])
def test_the_plain_path_and_another_edition_are_served_but_not_kept(client, path, kept):
    answer = client.get(f"{path}/js/theme.js")
    assert (answer.content, answer.headers["Cache-Control"]) == (SCRIPT, kept)


@pytest.mark.parametrize("name", ["js/none.js", "js", "%2e%2e/settings/web.py", "%00"])
def test_nothing_else_is_found_there(client, folder, name):
    assert client.get(f"{folder}/{name}").status_code == 404
