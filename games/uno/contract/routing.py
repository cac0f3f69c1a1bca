"""Socket.IO at `/socket.io/`: who is let in, and for how long."""

from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from functools import partial
from typing import Any

import socketio

from accounts import access
from accounts.identity import user_from_scope, user_from_token
from accounts.models import User
from core.background import spawn
from core.callers import Scope
from core.database import in_thread
from core.refusals import Refusal, Unauthenticated
from games.uno.contract.rooms import Member
from games.uno.contract.transport import Server
from games.uno.game import GAME
from lobby.presence import present

server = Server()
mounts = {"/socket.io/": server}

_stays: dict[str, AsyncExitStack] = {}


async def connect(sid: str, environ: dict[str, Any], auth: object) -> None:
    stay = AsyncExitStack()
    try:
        user = await in_thread(_identify, environ["asgi.scope"], auth)
        await stay.enter_async_context(present(user.pk, GAME.name))
    except Refusal as refusal:
        raise socketio.exceptions.ConnectionRefusedError(refusal.message, refusal.envelope()) from None

    def revoked(why: Refusal) -> None:
        spawn(server.turn_out(sid, why))

    member = Member(user.pk, partial(server.tell, sid), server.dropper(sid))
    stay.callback(access.watch(user, revoked))
    stay.callback(member.leave)
    _stays[sid] = stay
    # Last, with no wait after it: the client must hear that it is connected before it hears anything else.
    member.enter()


async def disconnect(sid: str, reason: str) -> None:
    if stay := _stays.pop(sid, None):
        await stay.aclose()


def _identify(scope: Scope, auth: object) -> User:
    token = auth.get("token") if isinstance(auth, dict) else None
    if token is None and (user := user_from_scope(scope)):
        return user
    if not isinstance(token, str) or not token.isascii():
        raise Unauthenticated("TOKEN_INVALID", "Connect with a valid access token as `auth: {token}`.")
    return user_from_token(token)


server.on("connect", connect)
server.on("disconnect", disconnect)


@asynccontextmanager
async def closing_transports() -> AsyncIterator[None]:
    try:
        yield
    finally:
        await server.drop_all()
        await server.shutdown()
