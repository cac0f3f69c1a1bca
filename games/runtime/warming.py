"""Compiling the searches beside a server that has just been installed, so that no player waits for that."""

import asyncio
import hashlib
import logging
import multiprocessing
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version
from pathlib import Path

from django.conf import settings
from prometheus_client import Counter

import games
from core.background import spawn
from games.engine.bots import Search
from games.engine.warming import warm_in_the_background
from games.registry import GameType, game_types

logger = logging.getLogger(__name__)

failures = Counter("sobesobe_bot_failures", "Times that a bot could not think", ["game", "level"])

_not_ready: set[Search] = set()


def is_compiling(bot: object) -> bool:
    return isinstance(bot, Search) and bot in _not_ready


def searches() -> list[tuple[GameType, str, Search]]:
    return [(game, level, bot) for game in game_types() for level, bot in game.bots.items() if isinstance(bot, Search)]


def note_compiled() -> None:
    _stamp().parent.mkdir(exist_ok=True)
    _stamp().write_text(_fingerprint())


@asynccontextmanager
async def compiling_searches() -> AsyncIterator[None]:
    if not settings.WARM or await asyncio.to_thread(_is_compiled):
        yield
        return
    _not_ready.update(search for *_, search in searches())
    task = spawn(_compile_all())
    try:
        yield
    finally:
        task.cancel()


async def _compile_all() -> None:
    print("Compiling the hard bots in the background. Until each is ready, a normal one plays for it.", flush=True)
    try:
        if all([await _compile(*each) for each in searches()]):
            await asyncio.to_thread(note_compiled)
            print("The hard bots are ready.", flush=True)
    finally:
        _not_ready.clear()


async def _compile(game: GameType, level: str, search: Search) -> bool:
    process = multiprocessing.get_context("spawn").Process(
        target=warm_in_the_background, args=(game.rules, search, game.usual_seats), daemon=True
    )
    process.start()
    try:
        while process.is_alive():  # noqa: ASYNC110
            await asyncio.sleep(0.2)
    finally:
        process.kill()
    _not_ready.discard(search)
    if process.exitcode:
        failures.labels(game.name, level).inc()
        logger.error("The %s bot of %s could not be compiled. Run `sobesobe doctor`.", level, game.title)
    return not process.exitcode


def _stamp() -> Path:
    return Path(settings.DATA_DIR, "compiled", "ready")


def _is_compiled() -> bool:
    return _stamp().is_file() and _stamp().read_text() == _fingerprint()


def _fingerprint() -> str:
    """It changes whenever numba would compile again."""
    sources = sorted((str(path), path.stat().st_mtime) for path in Path(games.__file__).parent.rglob("*.py"))
    return hashlib.sha256(repr([sys.version, version("numba"), sources]).encode()).hexdigest()
