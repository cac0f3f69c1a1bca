"""Static files under a folder named for their contents, so that browsers may keep them for a year.

One hash for all files, and not one in each name: scripts import each other, and stylesheets name pictures, by relative
paths that need no rewriting. So there is nothing to collect or to build. The plain paths are served too.
"""

import asyncio
import gzip
import hashlib
import re
from collections.abc import Awaitable, Callable
from functools import cache
from pathlib import Path

from django.conf import settings
from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils.encoding import filepath_to_uri
from servestatic.media_types import MediaTypes
from servestatic.middleware import ServeStaticMiddleware

Responder = Callable[[HttpRequest], Awaitable[HttpResponseBase]]

_DIGITS = 12
_FOR_A_YEAR = f"public, max-age={365 * 24 * 3600}, immutable"
_TAKES_GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))")


@cache
def _paths() -> dict[str, Path]:
    found: dict[str, Path] = {}
    for finder in finders.get_finders():
        for name, storage in finder.list([]):
            found.setdefault(Path(name).as_posix(), Path(storage.path(name)))
    return found


@cache
def edition() -> str:
    digest = hashlib.sha256()
    for name, path in sorted(_paths().items()):
        digest.update(name.encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:_DIGITS]


class HashedStorage(StaticFilesStorage):
    def url(self, name: str | None) -> str:
        """While developing, files change under a running server, so they keep their plain paths."""
        return super().url(name) if settings.DEBUG else f"{self.base_url}{edition()}/{filepath_to_uri(name or '')}"


def serving_static_files(inner: Responder) -> Responder:
    plainly: Responder = ServeStaticMiddleware(inner)
    hashed = re.compile(rf"{re.escape(settings.STATIC_URL)}([0-9a-f]{{{_DIGITS}}})/(.+)")

    async def respond(request: HttpRequest) -> HttpResponseBase:
        found = hashed.fullmatch(request.path_info)
        if found and found[2] in _paths() and request.method in {"GET", "HEAD"}:
            return await asyncio.to_thread(_response, request, *found.groups())
        return await plainly(request)

    return respond


def _response(request: HttpRequest, asked: str, name: str) -> HttpResponse:
    media_type = MediaTypes().get_type(name)
    headers = {
        "Content-Type": f"{media_type}; charset=utf-8" if media_type.startswith("text/") else media_type,
        # During an upgrade, a page from one server may ask another for an edition that it does not have.
        "Cache-Control": _FOR_A_YEAR if asked == edition() else "no-store",
        "Vary": "Accept-Encoding",
    }
    if _TAKES_GZIP.search(request.headers.get("Accept-Encoding", "")):
        body, headers["Content-Encoding"] = _compressed(name), "gzip"
    else:
        body = _paths()[name].read_bytes()
    return HttpResponse(body if request.method == "GET" else b"", headers={**headers, "Content-Length": len(body)})


@cache
def _compressed(name: str) -> bytes:
    return gzip.compress(_paths()[name].read_bytes(), mtime=0)
