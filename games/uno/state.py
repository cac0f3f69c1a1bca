"""A game of UNO, hidden cards included."""

from dataclasses import dataclass

from games.uno.deck import Card, Cards, Color
from games.uno.house import SIMPLE, HouseRules
from games.uno.misses import Misses


@dataclass(frozen=True, slots=True)
class Suspect:
    """A Wild Draw Four that can be challenged."""

    seat: int
    #: The colour that was in play before it.
    color: Color
    #: How many cards its player was left with. Those drawn since, for a missed call, are no evidence.
    held: int


@dataclass(frozen=True, slots=True)
class Shown:
    """A challenged hand, which its challenger has in sight until their next move."""

    challenger: int
    owner: int
    cards: Cards


@dataclass(frozen=True, slots=True)
class SheetRow:
    """One hand on the score sheet."""

    winner: int
    #: By seat, the points of the cards that it was left with.
    left: tuple[int, ...]

    @property
    def points(self) -> int:
        return sum(self.left)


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
    house: HouseRules = SIMPLE
    #: The cards that the current player must draw, unless they add to them or challenge.
    owed: int = 0
    suspect: Suspect | None = None
    shown: Shown | None = None
    #: The seats that played down to one card and have not called it.
    uncalled: tuple[int, ...] = ()
    #: The one of those that can still be caught.
    exposed: int | None = None
    sheet: tuple[SheetRow, ...] = ()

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
    def scores(self) -> tuple[int, ...]:
        scores = [0] * len(self.hands)
        for row in self.sheet:
            scores[row.winner] += row.points
        return tuple(scores)

    @property
    def next_seat(self) -> int:
        return (self.current + (1 if self.clockwise else -1)) % len(self.hands)
