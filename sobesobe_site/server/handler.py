"""Django's ASGI handler, with one hop to a thread for a request.

Every view and middleware here is synchronous. The stock handler starts a thread and opens a database connection for
each request, and goes back and forth between that thread and the event loop twice for each middleware.
"""

from concurrent.futures import ThreadPoolExecutor
from typing import Any

from asgiref.sync import sync_to_async
from django.core.handlers.asgi import ASGIHandler
from django.http import HttpRequest, HttpResponseBase
from servestatic.middleware import ServeStaticMiddleware

from core.database import release_connection

# Started only as they are needed. Many, so that requests that wait for a bot cannot hold up the rest.
_THREADS = 500


class SiteHandler(ASGIHandler):
    def __init__(self) -> None:
        self.load_middleware(is_async=False)
        threads = ThreadPoolExecutor(_THREADS, thread_name_prefix="request")
        self._respond = ServeStaticMiddleware(sync_to_async(self._in_thread, thread_sensitive=False, executor=threads))

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        await self.handle(scope, receive, send)

    async def get_response_async(self, request: HttpRequest) -> HttpResponseBase:
        response: HttpResponseBase = await self._respond(request)
        return response

    def _in_thread(self, request: HttpRequest) -> HttpResponseBase:
        try:
            return self.get_response(request)
        finally:
            release_connection()  # a pooled one goes back; SQLite's stays with its thread
