import time
from typing import Any

from django.core.management import BaseCommand

from games.engine.arena import Arena
from games.engine.bots import Search
from games.registry import game_types

#: Enough to reach every phase of a game.
_MOVES = 60


class Command(BaseCommand):
    help = "Compile the bots' searches and keep the result, so that no first move waits for it."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        for game in game_types():
            for search in (bot for bot in game.bots.values() if isinstance(bot, Search)):
                began = time.monotonic()
                Arena(game.rules, search, search, game.usual_seats, max_moves=_MOVES).run(1)
                self.stdout.write(f"{game.title}: ready after {time.monotonic() - began:.0f} s")
