"""What one seat, or a spectator, knows."""

from dataclasses import dataclass

from games.engine.cards import Card, Cards
from games.engine.seats import partner_of
from games.euchre.deck import arranged
from games.euchre.house import CLASSIC, HouseRules
from games.euchre.state import BySide, Deal, SheetRow, State


@dataclass(frozen=True, slots=True)
class View:
    seat: int | None
    hand: Cards
    #: The card that the viewer put away, as dealer.
    discard: Card | None
    deal: Deal
    hand_sizes: tuple[int, ...]
    scores: BySide = (0, 0)
    sheet: tuple[SheetRow, ...] = ()
    #: The deal before this one, so that its bids and last trick can still be read.
    previous: Deal | None = None
    stick_the_dealer: bool = False
    house: HouseRules = CLASSIC
    #: The cards that the viewer gave away, as farmer.
    farmed: Cards = ()

    def must_go_alone(self, seat: int) -> bool:
        """Whether that seat could accept the turned card only alone."""
        return self.house.canadian_loner and seat == partner_of(self.deal.dealer)

    @property
    def player(self) -> int:
        """The seat, for code that only a seated viewer reaches."""
        if self.seat is None:
            raise ValueError("a spectator has no seat")
        return self.seat


def view_of(state: State, seat: int | None) -> View:
    return View(
        seat=seat,
        hand=() if seat is None else arranged(state.hands[seat], state.deal.trump),
        discard=state.discard if seat == state.deal.dealer else None,
        deal=state.deal,
        hand_sizes=tuple(len(hand) for hand in state.hands),
        scores=state.scores,
        sheet=state.sheet,
        previous=state.previous,
        stick_the_dealer=state.stick_the_dealer,
        house=state.house,
        farmed=state.kitty if seat is not None and seat == state.deal.farmer else (),
    )
