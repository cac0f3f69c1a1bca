"""The moves, and their words: `play 17`, `play 104 red`, `draw` and `pass`."""

from dataclasses import dataclass

from games.engine.rules import parser_of
from games.uno.deck import COLORS, DECK, Card, Color


@dataclass(frozen=True, slots=True)
class Play:
    """A wild card and its colour are one move, so that no game ever waits halfway through one."""

    card: Card
    color: Color | None = None

    def __str__(self) -> str:
        return f"play {self.card.id} {self.color}" if self.color else f"play {self.card.id}"


@dataclass(frozen=True, slots=True)
class Draw:
    def __str__(self) -> str:
        return "draw"


@dataclass(frozen=True, slots=True)
class Pass:
    """Keep the card just drawn, and end the turn."""

    def __str__(self) -> str:
        return "pass"


Action = Play | Draw | Pass

ACTIONS: tuple[Action, ...] = (Draw(), Pass(), *(Play(card, color) for card in DECK for color in (None, *COLORS)))
parse = parser_of(ACTIONS)


def plays_of(card: Card) -> tuple[Play, ...]:
    return tuple(Play(card, color) for color in COLORS) if card.is_wild else (Play(card),)
