"""Hints that something changed in the database, for this process and, through Redis, for the others.

A hint may be lost. Whoever listens for one also looks in the database now and then.
"""

import asyncio
import logging
from collections import defaultdict, deque
from collections.abc import AsyncIterator, Callable, Mapping
from contextlib import asynccontextmanager, suppress
from functools import partial
from typing import Any
from uuid import uuid4

from channels.layers import get_channel_layer
from django.db import transaction
from redis import RedisError

from core.background import call_on_loop, spawn

logger = logging.getLogger(__name__)

#: Names this run of this server.
PROCESS_ID = uuid4()

_GROUP = "sobesobe"
_listeners: defaultdict[str, list[Callable[[Any], None]]] = defaultdict(list)
_outbox: deque[tuple[str, int | str]] = deque(maxlen=10_000)
_outbox_filled: asyncio.Event | None = None


def listen(topic: str, listener: Callable[[Any], None]) -> None:
    """Have `listener(key)` called on the event loop for each hint."""
    _listeners[topic].append(listener)


def announce(topic: str, key: int | str) -> None:
    """Tell every server, once the present transaction has committed."""
    transaction.on_commit(partial(call_on_loop, _tell_all, topic, key))


def tell_others(topic: str, key: int | str) -> None:
    """On the event loop: tell the other servers of something that this one has already acted on."""
    if _outbox_filled:
        _outbox.append((topic, key))
        _outbox_filled.set()


def _tell_all(topic: str, key: int | str) -> None:
    tell_others(topic, key)
    _deliver(topic, key)


def _deliver(topic: str, key: int | str) -> None:
    for listener in _listeners[topic]:
        listener(key)


@asynccontextmanager
async def relaying(listeners: Mapping[str, Callable[[Any], None]]) -> AsyncIterator[None]:
    """Deliver each topic's hints to its listener, and pass ours on to the other servers, the last ones too."""
    global _outbox_filled
    for topic, listener in listeners.items():
        listen(topic, listener)
    if layer := get_channel_layer():
        _outbox_filled = asyncio.Event()
        spawn(_keep_sending(layer, _outbox_filled))
        spawn(_receive(layer))
    try:
        yield
    finally:
        for topic, listener in listeners.items():
            _listeners[topic].remove(listener)
        if layer and _outbox:
            with suppress(RedisError, OSError):
                await asyncio.wait_for(_send(layer), 1)


async def _keep_sending(layer: Any, filled: asyncio.Event) -> None:
    while await filled.wait():
        filled.clear()
        try:
            await _send(layer)
        except (RedisError, OSError) as failure:
            logger.warning("Redis does not answer, so other servers will hear of changes late: %s", failure)
            await asyncio.sleep(1)


async def _send(layer: Any) -> None:
    hints = list(dict.fromkeys(_outbox))
    _outbox.clear()
    await layer.group_send(_GROUP, {"from": PROCESS_ID.hex, "hints": hints})


async def _receive(layer: Any) -> None:
    while True:
        try:
            channel = await layer.new_channel()
            await layer.group_add(_GROUP, channel)
            break
        except (RedisError, OSError):
            await layer.flush()
            await asyncio.sleep(1)
    while True:  # from here on, the layer subscribes again by itself when Redis comes back
        message = await layer.receive(channel)
        if message["from"] != PROCESS_ID.hex:
            for topic, key in message["hints"]:
                _deliver(topic, key)
