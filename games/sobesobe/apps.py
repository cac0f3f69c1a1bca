from django.apps import AppConfig


class SobeSobeConfig(AppConfig):
    name = "games.sobesobe"
    verbose_name = "SobeSobe"
