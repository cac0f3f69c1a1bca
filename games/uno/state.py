"""A game of UNO, hidden cards included."""

from dataclasses import dataclass

from games.uno.deck import Card, Cards, Color
from games.uno.misses import Misses


@dataclass(frozen=True, slots=True)
class State:
    #: Each hand in the order drawn.
    hands: tuple[Cards, ...]
    #: The next card to be drawn is the first.
    draw_pile: Cards
    #: The top card is the last.
    discards: Cards
    #: The colour to follow: the top card's, or the one chosen for a wild.
    color: Color
    misses: tuple[Misses, ...]
    current: int = 0
    turn_number: int = 1
    clockwise: bool = True
    #: The current player has drawn a card that can be played, and must play it or pass.
    has_drawn: bool = False

    @property
    def top(self) -> Card:
        return self.discards[-1]

    @property
    def drawn(self) -> Card | None:
        return self.hands[self.current][-1] if self.has_drawn else None

    @property
    def winner(self) -> int | None:
        return next((seat for seat, hand in enumerate(self.hands) if not hand), None)

    @property
    def next_seat(self) -> int:
        return (self.current + (1 if self.clockwise else -1)) % len(self.hands)
