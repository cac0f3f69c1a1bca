"""The `sobesobe` command: Django's own commands, with `serve` and `arena` among them."""

import gc
import os
import sys


def main() -> None:
    # Bot workers import this module again as they start, and must not pay for Django.
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line

    gc.set_threshold(20_000)  # at the default, a fifth of the start goes into looking through Django's own objects
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sobesobe_site.settings")
    try:
        __import__(os.environ["DJANGO_SETTINGS_MODULE"])
    except ImproperlyConfigured as mistake:
        sys.exit(f"sobesobe: {mistake}")
    execute_from_command_line()
