"""A match as it stands. Seat 0 is Bottom, and play goes clockwise: Left, Top, Right."""

from dataclasses import dataclass, field
from enum import StrEnum

from games.engine.cards import Cards
from games.engine.tricks import Plays, Trick
from games.giretra.negotiation import Calls, Contract
from games.giretra.scoring import Sheet

SEATS = 4


class Phase(StrEnum):
    CUT = "cut"
    NEGOTIATION = "negotiation"
    PLAY = "play"
    OVER = "over"


@dataclass(frozen=True, slots=True)
class Deal:
    """What the whole table has seen of one deal."""

    dealer: int
    calls: Calls = ()
    #: Set when the negotiation closes.
    contract: Contract | None = None
    tricks: tuple[Trick, ...] = ()
    #: The cards of the trick in progress.
    trick: Plays = ()

    @property
    def cutter(self) -> int:
        return (self.dealer - 1) % SEATS

    @property
    def opener(self) -> int:
        """Gets the first cards, speaks first and leads the first trick."""
        return (self.dealer + 1) % SEATS

    @property
    def speaker(self) -> int:
        return (self.opener + len(self.calls)) % SEATS

    @property
    def leader(self) -> int:
        return self.tricks[-1].winner if self.tricks else self.opener

    @property
    def player(self) -> int:
        return (self.leader + len(self.trick)) % SEATS

    @property
    def played(self) -> Cards:
        return tuple(play.card for plays in (*(trick.plays for trick in self.tricks), self.trick) for play in plays)


@dataclass(frozen=True, slots=True)
class State:
    phase: Phase
    deal: Deal
    #: The cards that are not dealt yet, the top one first.
    stock: Cards
    hands: tuple[Cards, ...] = ((),) * SEATS
    sheet: Sheet = field(default_factory=Sheet)
    #: The deal that was scored last.
    previous: Deal | None = None

    @property
    def turn(self) -> int | None:
        match self.phase:
            case Phase.CUT:
                return self.deal.cutter
            case Phase.NEGOTIATION:
                return self.deal.speaker
            case Phase.PLAY:
                return self.deal.player
            case Phase.OVER:
                return None
