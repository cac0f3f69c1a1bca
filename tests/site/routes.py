"""The rows of routes.txt, and the routes that the site really has."""

import inspect
import re
from dataclasses import dataclass, replace
from pathlib import Path

from django.urls import URLResolver, get_resolver, resolve

from games.sobesobe.contract.rpc.game_events_pb2 import DESCRIPTOR
from sobesobe_site.routing import routed

ROLES = ("stranger", "spectator", "player", "banned")
CARD_GAMES = ("sobesobe", "uno", "euchre", "giretra")
#: As `<waiting.code>`: something in the scene, and one of its attributes.
NAMED = re.compile(r"<(\w+)\.(\w+)>")

_ROUTING = inspect.getclosurevars(routed(django=None)).nonlocals
_SOCKETS = _ROUTING["sockets"].routes[:-1]  # the last one closes whatever the others leave


@dataclass(frozen=True)
class Row:
    method: str
    path: str
    expected: tuple[str, ...]
    body: str = ""

    def __str__(self):
        return f"{self.method} {self.path} {self.body}".strip()

    @property
    def is_http(self):
        return self.method not in {"WS", "IO", "RPC"}

    @property
    def is_api(self):
        return self.path.startswith("/api/")

    @property
    def names(self):
        return {name for name, _ in NAMED.findall(str(self))}

    @property
    def route(self):
        path = NAMED.sub("1", self.path).partition("?")[0]
        if self.method == "WS":
            return next(str(socket.pattern) for socket in _SOCKETS if socket.pattern.match(path[1:]))
        return resolve(path).route if self.is_http else path

    def with_text(self, old, new):
        return replace(self, path=self.path.replace(old, new), body=self.body.replace(old, new))


def written_rows():
    lines = Path(__file__).with_suffix(".txt").read_text().splitlines()
    for method, path, *rest in (line.split(maxsplit=6) for line in lines if line and not line.startswith("#")):
        yield Row(method, path, tuple(rest[:4]), *rest[4:])


def all_rows():
    """The written rows, and those that routes.txt says follow from them."""
    for row in written_rows():
        if "each" in row.names:
            yield from (row.with_text("<each.", f"<{game}.") for game in CARD_GAMES)
            continue
        yield row
        if row.path.startswith("/api/euchre/"):
            yield from (row.with_text("/euchre/", f"/euchre/{dialect}/") for dialect in ("contract", "plt"))
        if row.path == "/admin/":
            yield from (replace(row, path=path) for path in admin_paths())


def admin_paths():
    routes = (route for route, _ in http_routes() if route.startswith("admin/"))
    paths = (re.sub(r"\(\?P<\w+>(\w*).*\)|<[^>]*>", lambda part: part[1] or "1", route) for route in routes)
    return [f"/{path.rstrip('$')}" for path in paths if path not in {"admin/", "admin/login/"}]


def http_routes(patterns=None, prefix=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        route = prefix + str(pattern.pattern).removeprefix("^") if prefix else str(pattern.pattern)
        if isinstance(pattern, URLResolver):
            yield from http_routes(pattern.url_patterns, route)
        else:
            yield route, pattern.callback


def ways_in():
    """Each route with each of its methods. A page's methods cannot be read off it, so it counts with none."""
    for route, view in http_routes():
        if api := getattr(view, "cls", None):
            handlers = getattr(view, "actions", None) or [name for name in api.http_method_names if hasattr(api, name)]
            yield from ((method.upper(), route) for method in handlers if method not in {"head", "options"})
        else:
            yield None, route
    yield from (("WS", str(socket.pattern)) for socket in _SOCKETS)
    yield from (("IO", prefix) for prefix in _ROUTING["mounts"])
    yield from (("RPC", call.name) for service in DESCRIPTOR.services_by_name.values() for call in service.methods)
