"""What a host may choose for a table."""

from collections.abc import Mapping
from typing import Any

from core.refusals import Refusal
from core.refusals import gettext_noop as _
from lobby.catalog import Listing

#: From this clock on, a game is slow: nobody sits and waits for a move.
SLOW_TURN_SECONDS = 24 * 3600
MAX_TURN_SECONDS = 3 * SLOW_TURN_SECONDS


def check_capacity(game: Listing, capacity: int) -> None:
    if capacity not in game.seat_counts:
        fewest, most = game.seat_counts[0], game.seat_counts[-1]
        if fewest == most:
            raise Refusal("INVALID_MAX_PLAYERS", _("This game is for %(most)s players."), fewest=fewest, most=most)
        raise Refusal(
            "INVALID_MAX_PLAYERS", _("This game is for %(fewest)s to %(most)s players."), fewest=fewest, most=most
        )


def check_clock(game: Listing, turn_seconds: int) -> None:
    if not 0 <= turn_seconds <= MAX_TURN_SECONDS:
        raise Refusal("INVALID_REQUEST", _("A turn may last %(limit)s seconds at most."), limit=MAX_TURN_SECONDS)


def full_options(game: Listing, chosen: Mapping[str, Any]) -> dict[str, str | bool]:
    """Every option of the game, with defaults filled in, so that a later default cannot change a stored game."""
    options = {}
    for name, choices in game.options.items():
        spellings = {str(choice).lower(): choice for choice in choices}
        spelling = str(chosen.get(name, choices[0])).strip().lower()
        if spelling not in spellings:
            message = _("The option %(option)s is one of: %(choices)s.")
            raise Refusal("INVALID_REQUEST", message, option=name, choices=", ".join(spellings))
        options[name] = spellings[spelling]
    return options
