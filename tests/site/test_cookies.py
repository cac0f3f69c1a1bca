"""A browser shares a host's cookies between all its ports, and so with any other Django site there."""

import httpx
import pytest

from tests.support.clients import Socket

OURS = {"sobesobe_session", "sobesobe_csrftoken"}


@pytest.fixture
def browser(site):
    with httpx.Client(base_url=site.url, trust_env=False, headers={"User-Agent": "Mozilla/5.0"}) as client:
        yield client


def play_now(client, token="sobesobe_csrftoken"):
    client.get("/")
    answer = client.post("/play", data={"game": "quarto", "csrfmiddlewaretoken": client.cookies[token]})
    return answer.headers["Location"].rpartition("/")[2]


def seat_by_cookie(site, code, cookie):
    with Socket(f"{site.ws_url}/ws/tables/{code}", additional_headers={"Cookie": cookie}) as socket:
        return socket.receive()["seat"]


def test_a_browser_gets_only_our_names_and_another_sites_session_is_left_alone(site, browser):
    browser.cookies.set("sessionid", "theothersitessession")
    assert not any(line.startswith("sessionid") for line in browser.get("/").headers.get_list("Set-Cookie"))
    code = play_now(browser)
    assert set(browser.cookies) == {*OURS, "sessionid"}
    assert seat_by_cookie(site, code, f"sessionid=other; sobesobe_session={browser.cookies['sobesobe_session']}") == 0


def test_a_program_still_finds_the_old_names_and_an_old_cookie_moves_to_the_new(site, browser):
    with httpx.Client(base_url=site.url, trust_env=False) as program:
        code, key = play_now(program, "csrftoken"), program.cookies["sessionid"]
    assert seat_by_cookie(site, code, f"sessionid={key}") == 0
    answer = browser.get("/", headers={"Cookie": f"sessionid={key}"})
    assert answer.cookies["sobesobe_session"] == key
    assert "HttpOnly" in next(line for line in answer.headers.get_list("Set-Cookie") if key in line)
