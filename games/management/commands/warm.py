import time
from typing import Any

from django.core.management import BaseCommand

from games.engine.warming import warm
from games.runtime.warming import note_compiled, searches


class Command(BaseCommand):
    help = "Compile the bots' searches and keep the result, so that no first move waits for it."
    requires_system_checks = []

    def handle(self, *args: Any, **options: Any) -> None:
        for game, _level, search in searches():
            began = time.monotonic()
            warm(game.rules, search, game.usual_seats)
            self.stdout.write(f"{game.title}: ready after {time.monotonic() - began:.0f} s")
        note_compiled()
