"""Clients of the real server."""

import json
from uuid import uuid4

import httpx
from websockets.sync.client import connect

PASSWORD = "Corr3ct-horse!"


class Socket:
    """A WebSocket that speaks JSON."""

    def __init__(self, url, **options):
        self.raw = connect(url, proxy=None, max_queue=None, close_timeout=1, **options).__enter__()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        self.raw.close()

    def send(self, message):
        self.raw.send(json.dumps(message))

    def receive(self, seconds=30):
        return json.loads(self.raw.recv(seconds))

    def until(self, wanted):
        """The first message that `wanted` likes."""
        while not wanted(message := self.receive()):
            pass
        return message


class Person(httpx.Client):
    """An HTTP client that has registered, unless it names an account, and holds a bearer token."""

    def __init__(self, server, name, *, username=None):
        super().__init__(base_url=server.url, trust_env=False, verify=False, timeout=60)  # plain HTTP: load no CAs
        self.server, self.name = server, name
        self.username = username or f"{name[:11]}_{uuid4().hex[:8]}"
        if username is None:
            account = {"username": self.username, "email": f"{self.username}@example.org", "displayName": name}
            self.ok("POST", "/api/auth/register", {**account, "password": PASSWORD})
        self.sign_in()

    def sign_in(self):
        self.headers.pop("Authorization", None)
        answer = self.ok("POST", "/api/auth/login", {"usernameOrEmail": self.username, "password": PASSWORD})
        self.id, self.token = answer["user"]["id"], answer["accessToken"]
        self.headers["Authorization"] = f"Bearer {self.token}"

    def sign_in_to_pages(self):
        self.get("/accounts/login/")
        form = {"login": self.username, "password": PASSWORD, "csrfmiddlewaretoken": self.token_for_forms}
        assert self.post("/accounts/login/", data=form).status_code == 302

    @property
    def token_for_forms(self):
        return next(value for name, value in self.cookies.items() if "csrf" in name)

    def ok(self, method, path, body=None):
        """The body of an answer that must be a success."""
        response = self.request(method, path, json=body)
        assert response.is_success, f"{method} {path}: {response.status_code} {response.text}"
        return response.json() if response.content else None

    def open_table(self, game, seats, *, others=(), bots=(), start=True, **options):
        """Host a table through the table API, and return its code."""
        code = self.ok("POST", "/api/tables", {"game": game, "seats": seats, "options": options})["code"]
        for other in others:
            other.ok("POST", f"/api/tables/{code}/join")
        for level in bots:
            self.ok("POST", f"/api/tables/{code}/bots", {"level": level})
        if start:
            self.ok("POST", f"/api/tables/{code}/start")
        return code

    def table(self, code):
        return self.ok("GET", f"/api/tables/{code}")

    def move(self, code, action, **extra):
        return self.ok("POST", f"/api/tables/{code}/moves", {"action": action, **extra})

    def socket(self, code, server=None):
        url = f"{(server or self.server).ws_url}/ws/tables/{code}"
        return Socket(url, additional_headers={"Authorization": f"Bearer {self.token}"})


def refusal(response):
    """The status and code of an answer in the error envelope."""
    error = response.json()["error"]
    assert set(error) == {"code", "message", "details", "timestamp"}
    return response.status_code, error["code"]
