"""Hints that something changed in the database, for this process and, through Redis, for the others.

A hint may be lost. Whoever listens for one also looks in the database now and then.
"""

import asyncio
import logging
import time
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
_ECHOES_MISSED_AT_MOST = 5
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
        spawn(_keep_hearing(layer, _wanted_changed))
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
        sent_at = time.monotonic()
        try:
            await _send(layer)
        except (RedisError, OSError) as failure:
            REDIS.failed(failure, logger, since=sent_at)
            await asyncio.sleep(1)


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
    changed.set()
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


async def _keep_hearing(layer: Any, wanted_changed: asyncio.Event) -> None:
    while True:
        try:
            await _hear(layer, wanted_changed)
        except (RedisError, OSError) as failure:
            REDIS.failed(failure, logger)
        with suppress(RedisError, OSError):
            await layer.flush()  # closes its connections, so that none outlives the outage
        await asyncio.sleep(1)


async def _hear(layer: Any, wanted_changed: asyncio.Event) -> None:
    """Until Redis fails. A subscriber's connection can die without a word, so we send ourselves one each second."""
    channel = await layer.new_channel()
    await layer.group_add(_GROUP, channel)
    heard, missed = asyncio.Event(), 0
    tasks = spawn(_receive(layer, channel, heard)), spawn(_keep_subscribed(layer, channel, wanted_changed))
    try:
        while missed < _ECHOES_MISSED_AT_MOST:
            heard.clear()
            sent_at = time.monotonic()
            await layer.send(channel, {"from": PROCESS_ID.hex})
            await asyncio.sleep(1)
            missed = 0 if heard.is_set() else missed + 1
            if not missed:
                REDIS.answered(since=sent_at)
        raise TimeoutError(f"nothing heard in {missed} s")
    finally:
        for task in tasks:
            task.cancel()


async def _receive(layer: Any, channel: str, heard: asyncio.Event) -> None:
    while True:
        message = await layer.receive(channel)
        heard.set()
        if message["from"] != PROCESS_ID.hex:
            for topic, key in message["hints"]:
                _deliver(topic, key)
