"""What happened in a move, and who may hear of it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, ClassVar


@dataclass(frozen=True)
class Event:
    """Something that the whole table sees. A subclass `CardPlayed` has the kind `card_played`."""

    kind: ClassVar[str]
    #: Whether people need a moment to take it in, as with a finished trick. Bots wait that moment.
    lingers: ClassVar[bool] = False

    def __init_subclass__(cls, **kwargs: Any) -> None:
        super().__init_subclass__(**kwargs)
        cls.kind = re.sub(r"(?<!^)(?=[A-Z])", "_", cls.__name__).lower()

    def is_seen_by(self, viewer: int | None) -> bool:
        return True


@dataclass(frozen=True)
class PrivateEvent(Event):
    """Something that one seat alone sees."""

    seat: int

    def is_seen_by(self, viewer: int | None) -> bool:
        return viewer == self.seat


def seen_by(events: Iterable[Event], viewer: int | None) -> tuple[Event, ...]:
    return tuple([event for event in events if event.is_seen_by(viewer)])
