"""The `sobesobe` command: Django's own commands, with `serve` and `arena` among them."""

import gc
import os
import sys
from pathlib import Path

#: Commands that an operator may well run as root, and that leave files which the server must be able to write.
_LEAVE_FILES = {"warm", "migrate", "createsuperuser", "addmember", "moderator"}


def main() -> None:
    # Bot workers import this module again as they start, and must not pay for Django.
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line

    gc.set_threshold(20_000)  # at the default, a fifth of the start goes into looking through Django's own objects
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sobesobe_site.settings")
    if sys.argv[1:2] and sys.argv[1] in _LEAVE_FILES:
        _become_the_folders_owner()
    try:
        __import__(os.environ["DJANGO_SETTINGS_MODULE"])
    except ImproperlyConfigured as mistake:
        sys.exit(f"sobesobe: {mistake}")
    execute_from_command_line()


def _become_the_folders_owner() -> None:
    folder = os.environ.get("SOBESOBE_DATA_DIR")
    if sys.platform != "win32" and os.geteuid() == 0 and folder and Path(folder).is_dir():
        owner = Path(folder).stat()
        if owner.st_uid:
            os.setgroups([])
            os.setgid(owner.st_gid)
            os.setuid(owner.st_uid)
