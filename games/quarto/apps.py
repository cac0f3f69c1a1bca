from importlib import import_module

from django.apps import AppConfig


class QuartoConfig(AppConfig):
    name = "games.quarto"

    def ready(self) -> None:
        import_module("games.quarto.contract.absences")  # registers its background work
