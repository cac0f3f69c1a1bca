"""What this account can do on this machine, and the settings that would do harm."""

import os
import re
from difflib import get_close_matches
from importlib.util import find_spec

from django.conf import settings

from games.engine.warming import warm
from games.runtime.warming import searches
from sobesobe_site.doctor.faults import Fault
from sobesobe_site.open_files import allow_many_open_files
from sobesobe_site.settings.environment import NAMES_READ

_LEAST_OPEN_FILES = 4096
_LEAST_KEY_LENGTH = 32


def environment() -> str:
    for name in sorted(set(os.environ) - NAMES_READ):
        if name.startswith("SOBESOBE_") and (meant := get_close_matches(name, NAMES_READ, 1, 0.88)):
            raise Fault(f"Nothing reads {name}.", f"If you meant {meant[0]}, rename it.")
    if find_spec(settings.SERVER) is None:
        raise Fault(f"{settings.SERVER} is not installed.", "Install the uvicorn extra, or unset SOBESOBE_SERVER.")
    if len(settings.SECRET_KEY) < _LEAST_KEY_LENGTH:
        cure = f"Set SOBESOBE_SECRET_KEY to {_LEAST_KEY_LENGTH} random characters or more."
        raise Fault("The secret key is short enough to guess.", cure)
    for origin in settings.CORS_ALLOWED_ORIGINS:
        if not re.fullmatch(r"[\w+.-]+://[^/?#*]+|null", origin):
            cure = "List each in SOBESOBE_CORS_ORIGINS by its scheme and host, such as https://app.example.org."
            raise Fault(f"No page has the origin {origin}.", cure)
    if settings.SITE_URL and settings.DEBUG:
        raise Fault("The debug pages show hidden cards to anybody.", "Unset SOBESOBE_DEBUG.")
    if settings.SITE_URL and not settings.RATE_LIMITS:
        raise Fault("Anybody may guess passwords without limit.", "Unset SOBESOBE_RATE_LIMITS.")
    return f"{settings.SITE_NAME}, under {settings.SERVER}"


def open_files() -> str:
    limit = allow_many_open_files()
    if limit is not None and 0 <= limit < _LEAST_OPEN_FILES:
        cure = f"Allow {_LEAST_OPEN_FILES} or more: LimitNOFILE under systemd, `ulimit -Hn` in a shell."
        raise Fault(f"Only {limit} files may be open, and each player's socket is one.", cure)
    return f"{limit} may be open" if limit and limit > 0 else "no limit"


def bots() -> str:
    for game, level, search in searches():
        try:
            warm(game.rules, search, game.usual_seats)
        except Exception as failure:
            folder = os.environ.get("NUMBA_CACHE_DIR", "the source folder")
            cure = f"Let this account write in {folder} (NUMBA_CACHE_DIR), or install again from the lock file."
            raise Fault(f"The {level} bot of {game.title} cannot move: {failure}", cure) from None
    return f"the hard one moves in {', '.join(game.title for game, *_ in searches())}"
