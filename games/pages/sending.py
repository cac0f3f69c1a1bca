"""A drawing on its way to pages: made once for all who get the same, and sent whole or as a patch."""

import time
from collections.abc import Callable, Hashable
from functools import cached_property
from itertools import count
from typing import Any
from urllib.parse import parse_qs

import orjson
from django.conf import settings

from games.pages.patches import patch_between, pieces_of

_serials = count()


def language_of(scope: Any) -> str:
    """That of the page which opened the socket."""
    asked: str = scope["url_route"]["kwargs"]["language"]
    return asked if asked in dict(settings.LANGUAGES) else settings.LANGUAGE_CODE


def takes_patches(scope: Any) -> bool:
    return "patches" in parse_qs(scope["query_string"].decode("latin-1"), keep_blank_values=True)


class Drawing:
    """`source` is what it was drawn from: its maker tells by that whether it is current, and caches live by it."""

    def __init__(self, html: str, source: Any = None) -> None:
        self.html, self.source = html, source
        self._serial, self._made_at = next(_serials), time.time()
        self._frames: dict[Hashable, str] = {}

    @property
    def age(self) -> float:
        return time.time() - self._made_at

    @cached_property
    def pieces(self) -> list[str]:
        return pieces_of(self.html)

    def change_from(self, shown: "Drawing | None", *, patches: bool) -> dict[str, Any]:
        if shown is None or not patches:
            return {"html": self.html}
        return {"patch": patch_between(shown.pieces, self.pieces)}

    def frame_after(self, shown: "Drawing | None", *, patches: bool, more: Callable[[], dict[str, Any]] = dict) -> str:
        """The message for a page that shows `shown`. It is made once, so `more` must follow from the two drawings."""
        key = (shown and shown._serial, patches)
        if key not in self._frames:
            self._frames[key] = orjson.dumps(self.change_from(shown, patches=patches) | more()).decode()
        return self._frames[key]
