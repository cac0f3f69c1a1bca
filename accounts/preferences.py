"""How someone likes to play. A guest's are kept as a member's are."""

from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any

from accounts.models import User

#: What each choice multiplies the site's pace by.
PACES = {"slow": 2.0, "normal": 1.0, "fast": 0.4}


@dataclass(frozen=True, slots=True)
class Preferences:
    #: Of the bots, at the tables that this user hosts.
    pace: str = "normal"
    play_forced: bool = False
    tap_twice: bool = False
    four_colours: bool = False
    local_letters: bool = False
    #: For each game, the `level` and `options` last chosen beside "Play now".
    play_now: dict[str, dict[str, Any]] = field(default_factory=dict)


_NAMES = {each.name for each in fields(Preferences)}


def preferences_of(user: object) -> Preferences:
    """The defaults for a visitor who has no account."""
    stored = user.preferences if isinstance(user, User) else {}
    return Preferences(**{name: value for name, value in stored.items() if name in _NAMES})


def change_preferences(user: User, **changes: Any) -> None:
    user.preferences = asdict(replace(preferences_of(user), **changes))
    user.save(update_fields=["preferences"])
