from importlib import import_module

from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class GamesConfig(AppConfig):
    name = "games"

    def ready(self) -> None:
        # Services stop in the reverse of this order: no more bot turns, then the last commits, then the listeners.
        for background in ("games.feed", "games.referee", "games.turns", "games.expiry", "games.bot_sessions"):
            import_module(background)
        autodiscover_modules("game")
