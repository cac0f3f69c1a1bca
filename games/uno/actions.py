"""The moves, and their words: `play 17`, `play 104 red`, `draw` and `pass`.

House rules add `play 17 uno`, `play 15 swap 2`, `uno`, `catch`, `accept` and `challenge`.
"""

from dataclasses import dataclass

from games.engine.rules import parser_of
from games.uno.deck import COLORS, DECK, Card, Color, Value

MOST_SEATS = 10


@dataclass(frozen=True, slots=True)
class Play:
    """A wild card and its colour are one move, so that no game ever waits halfway through one."""

    card: Card
    color: Color | None = None
    #: For a 7, the seat to swap hands with.
    swap: int | None = None
    #: Whether "UNO!" is called with it.
    calls: bool = False

    def __str__(self) -> str:
        text = f"play {self.card.id} {self.color}" if self.color else f"play {self.card.id}"
        if self.swap is not None:
            text += f" swap {self.swap}"
        return f"{text} uno" if self.calls else text


@dataclass(frozen=True, slots=True)
class Draw:
    def __str__(self) -> str:
        return "draw"


@dataclass(frozen=True, slots=True)
class Pass:
    """Keep the card just drawn, and end the turn."""

    def __str__(self) -> str:
        return "pass"


@dataclass(frozen=True, slots=True)
class Accept:
    """Draw the penalty, and miss the turn."""

    def __str__(self) -> str:
        return "accept"


@dataclass(frozen=True, slots=True)
class Challenge:
    """Say that the Wild Draw Four came from a hand with the colour that was in play."""

    def __str__(self) -> str:
        return "challenge"


@dataclass(frozen=True, slots=True)
class CallUno:
    def __str__(self) -> str:
        return "uno"


@dataclass(frozen=True, slots=True)
class Catch:
    """Point out that the last player is down to one card, and has not called it."""

    def __str__(self) -> str:
        return "catch"


Action = Play | Draw | Pass | Accept | Challenge | CallUno | Catch

_SEVENS = [card for card in DECK if card.value is Value.SEVEN]
ACTIONS: tuple[Action, ...] = (
    Draw(),
    Pass(),
    *(Play(card, color, None, calls) for calls in (False, True) for card in DECK for color in (None, *COLORS)),
    *(Play(card, None, seat, calls) for calls in (False, True) for card in _SEVENS for seat in range(MOST_SEATS)),
    Accept(),
    Challenge(),
    CallUno(),
    Catch(),
)
parse = parser_of(ACTIONS)


def plays_of(card: Card) -> tuple[Play, ...]:
    return tuple(Play(card, color) for color in COLORS) if card.is_wild else (Play(card),)
