"""A game of Euchre at one moment. A `Deal` holds only what is public; the hidden cards are in the `State`."""

from dataclasses import dataclass
from enum import StrEnum

from games.engine.cards import Card, Cards, Suit
from games.engine.seats import in_turn, partner_of
from games.engine.tricks import Plays, Trick, tricks_by_team
from games.euchre.house import CLASSIC, HouseRules
from games.euchre.house import GAME_POINTS as GAME_POINTS

SEATS = 4
HAND_SIZE = 5

#: A number for each side: seats 0 and 2, then seats 1 and 3.
BySide = tuple[int, int]


class Phase(StrEnum):
    BIDDING = "bidding"
    DISCARD = "discard"
    DEFENCE = "defence"
    PLAY = "play"
    OVER = "over"


@dataclass(frozen=True, slots=True)
class Bid:
    """One seat's word in the bidding. A pass has no suit."""

    seat: int
    suit: Suit | None = None
    alone: bool = False


@dataclass(frozen=True, slots=True)
class Contract:
    maker: int
    trump: Suit
    alone: bool = False
    lone_defender: int | None = None

    @property
    def sitting_out(self) -> tuple[int, ...]:
        loners = (self.maker if self.alone else None, self.lone_defender)
        return tuple(partner_of(seat) for seat in loners if seat is not None)

    def players(self, first: int) -> tuple[int, ...]:
        """The seats that play, in order, from `first` or the next that does."""
        out = self.sitting_out
        return tuple(seat for seat in in_turn(first, SEATS) if seat not in out)


@dataclass(frozen=True, slots=True)
class Deal:
    """All that the whole table has seen and heard since the cards were dealt."""

    dealer: int
    turned: Card
    phase: Phase
    turn: int | None
    bids: tuple[Bid, ...] = ()
    contract: Contract | None = None
    tricks: tuple[Trick, ...] = ()
    trick: Plays = ()
    #: Who gave three low cards for the buried ones.
    farmer: int | None = None

    @property
    def eldest(self) -> int:
        """The seat on the dealer's left, which bids first and leads first."""
        return (self.dealer + 1) % SEATS

    @property
    def trump(self) -> Suit | None:
        return self.contract.trump if self.contract else None

    @property
    def agreed(self) -> Contract:
        """The contract, for code that runs only after the bidding."""
        if self.contract is None:
            raise ValueError("trump has not been made")
        return self.contract

    @property
    def first_round(self) -> bool:
        """Whether the turned suit is still on offer."""
        return self.contract is None and len(self.bids) < SEATS

    @property
    def picked_up(self) -> bool:
        return self.trump is self.turned.suit

    @property
    def plays(self) -> Plays:
        return (*(play for trick in self.tricks for play in trick.plays), *self.trick)

    @property
    def tricks_won(self) -> BySide:
        return tricks_by_team(self.tricks)


@dataclass(frozen=True, slots=True)
class SheetRow:
    """One deal on the score sheet. A deal that was passed out has no contract."""

    dealer: int
    contract: Contract | None
    tricks: BySide
    points: BySide

    @property
    def trump(self) -> Suit | None:
        return self.contract.trump if self.contract else None


@dataclass(frozen=True, slots=True)
class State:
    deal: Deal
    hands: tuple[Cards, ...]
    #: The three cards under the turned one.
    kitty: Cards
    discard: Card | None = None
    scores: BySide = (0, 0)
    sheet: tuple[SheetRow, ...] = ()
    previous: Deal | None = None
    stick_the_dealer: bool = False
    house: HouseRules = CLASSIC


def deals_played(sheet: tuple[SheetRow, ...]) -> int:
    return sum(row.contract is not None for row in sheet)
