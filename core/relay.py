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
from core.logs import REDIS

logger = logging.getLogger(__name__)

#: Names this run of this server.
PROCESS_ID = uuid4()

Hint = tuple[str, int | str]

_GROUP = "sobesobe"
_listeners: defaultdict[str, list[Callable[[Any], None]]] = defaultdict(list)
_outbox: deque[Hint] = deque(maxlen=10_000)
_outbox_filled: asyncio.Event | None = None
#: Topics whose hints go only to the servers that have subscribed to their key.
_narrow_topics: set[str] = set()
_wanted: set[Hint] = set()
_wanted_changed: asyncio.Event | None = None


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


def tell_subscribers(topic: str, key: int) -> None:
    """As `tell_others`, but only the servers that have subscribed to this key hear of it."""
    _narrow_topics.add(topic)
    tell_others(topic, key)


def subscribe(topic: str, key: int) -> None:
    """On the event loop. Once Redis has been told, the listener gets one hint, for whatever it has missed."""
    if _wanted_changed:
        _wanted.add((topic, key))
        _wanted_changed.set()


def unsubscribe(topic: str, key: int) -> None:
    if _wanted_changed:
        _wanted.discard((topic, key))
        _wanted_changed.set()


def _tell_all(topic: str, key: int | str) -> None:
    tell_others(topic, key)
    _deliver(topic, key)


def _deliver(topic: str, key: int | str) -> None:
    for listener in _listeners[topic]:
        listener(key)


@asynccontextmanager
async def relaying(listeners: Mapping[str, Callable[[Any], None]]) -> AsyncIterator[None]:
    """Deliver each topic's hints to its listener, and pass ours on to the other servers, the last ones too."""
    global _outbox_filled, _wanted_changed
    for topic, listener in listeners.items():
        listen(topic, listener)
    if layer := get_channel_layer():
        _outbox_filled, _wanted_changed = asyncio.Event(), asyncio.Event()
        spawn(_keep_sending(layer, _outbox_filled))
        spawn(_notice_its_return(layer))
        spawn(_receive(layer, _wanted_changed))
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
            REDIS.failed(failure, logger)
            await asyncio.sleep(1)


async def _notice_its_return(layer: Any) -> None:
    while True:
        await asyncio.sleep(1)
        if REDIS.is_on:
            try:
                await layer.group_send(f"{_GROUP}.nobody", {})
            except (RedisError, OSError) as failure:
                REDIS.failed(failure, logger)
            else:
                REDIS.answered()


async def _send(layer: Any) -> None:
    groups: defaultdict[str, list[Hint]] = defaultdict(list)
    for hint in dict.fromkeys(_outbox):
        groups[_group_of(hint) if hint[0] in _narrow_topics else _GROUP].append(hint)
    _outbox.clear()
    for group, hints in groups.items():
        await layer.group_send(group, {"from": PROCESS_ID.hex, "hints": hints})


def _group_of(hint: Hint) -> str:
    return f"{_GROUP}.{hint[0]}.{hint[1]}"


async def _keep_subscribed(layer: Any, channel: str, changed: asyncio.Event) -> None:
    subscribed: set[Hint] = set()
    while await changed.wait():
        changed.clear()
        try:
            for hint in _wanted - subscribed:
                await layer.group_add(_group_of(hint), channel)
                subscribed.add(hint)
                _deliver(*hint)
            for hint in subscribed - _wanted:
                subscribed.remove(hint)
                await layer.group_discard(_group_of(hint), channel)
        except (RedisError, OSError):
            await asyncio.sleep(1)
            changed.set()


async def _receive(layer: Any, wanted_changed: asyncio.Event) -> None:
    while True:
        try:
            channel = await layer.new_channel()
            await layer.group_add(_GROUP, channel)
            break
        except (RedisError, OSError) as failure:
            REDIS.failed(failure, logger)
            await layer.flush()
            await asyncio.sleep(1)
    spawn(_keep_subscribed(layer, channel, wanted_changed))
    while True:  # from here on, the layer subscribes again by itself when Redis comes back
        message = await layer.receive(channel)
        if message["from"] != PROCESS_ID.hex:
            for topic, key in message["hints"]:
                _deliver(topic, key)
