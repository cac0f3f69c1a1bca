"""Django's ASGI handler, with one hop to a thread for a request.

Every view and middleware here is synchronous. The stock handler starts a thread and opens a database connection for
each request, and goes back and forth between that thread and the event loop for each middleware and each signal.
"""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from typing import Any

from django.core import signals
from django.core.exceptions import RequestAborted
from django.core.handlers.asgi import ASGIHandler, get_script_prefix
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.urls import set_script_prefix

from core.database import begin_call, release_connection
from core.error_responses import headers_for
from core.refusals import Unavailable
from sobesobe_site.server.gate import in_its_doors_shape
from sobesobe_site.server.static_files import serving_static_files

# Started only as they are needed. Many, so that requests that wait for a bot cannot hold up the rest.
_THREADS = 500


class SiteHandler(ASGIHandler):
    def __init__(self) -> None:
        self.load_middleware(is_async=False)
        self._threads = ThreadPoolExecutor(_THREADS, thread_name_prefix="request")
        self._respond = serving_static_files(self._from_a_view)

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        # It does not listen for the client's going: a thread cannot be stopped anyway.
        try:
            body = await self.read_body(receive)
        except RequestAborted:
            return
        set_script_prefix(get_script_prefix(scope))
        request, error = self.create_request(scope, body)
        try:
            response: Any = await self.get_response_async(request) if request else error
        except asyncio.CancelledError:  # a server that is stopping waits no longer, and by itself would answer 500
            await self.send_response(_cut_short(scope["path"]), send)
            return
        body.close()  # not if this task is cancelled, as the view's thread then goes on and may yet read it
        await self.send_response(response, send)
        if response.streaming:
            await asyncio.to_thread(response.close)

    async def get_response_async(self, request: HttpRequest) -> HttpResponseBase:
        return await self._respond(request)

    async def _from_a_view(self, request: HttpRequest) -> HttpResponseBase:
        return await asyncio.get_running_loop().run_in_executor(
            self._threads, copy_context().run, self._in_thread, request
        )

    def _in_thread(self, request: Any) -> HttpResponseBase:
        begin_call()
        try:
            signals.request_started.send(sender=type(self), scope=request.scope)
            response = self.get_response(request)
            if not response.streaming:
                response.close()
            return response
        finally:
            release_connection()  # a pooled one goes back; SQLite's stays with its thread


def _cut_short(path: str) -> HttpResponse:
    refusal = Unavailable("SERVICE_UNAVAILABLE", "The server is restarting. Try again in a moment.", retry_after=1)
    body = in_its_doors_shape(path, refusal)
    return HttpResponse(body, content_type="application/json", status=refusal.status, headers=headers_for(refusal))
