from django.apps import AppConfig


class QuartoConfig(AppConfig):
    name = "games.quarto"
