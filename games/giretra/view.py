"""What one seat, or a spectator, knows."""

from dataclasses import dataclass

from games.engine.cards import Cards
from games.engine.tricks import Trick
from games.giretra.scoring import Pair, Sheet
from games.giretra.state import Deal, Phase, State
from games.giretra.tricks import card_points


@dataclass(frozen=True, slots=True)
class View:
    seat: int | None
    phase: Phase
    turn: int | None
    #: In the order dealt: five cards in the negotiation, then three more.
    hand: Cards
    hand_sizes: tuple[int, ...]
    deal: Deal
    card_points: Pair
    sheet: Sheet
    #: The deal that was scored last.
    previous: Deal | None

    @property
    def last_trick(self) -> Trick | None:
        """The trick that was finished last, in this deal or the one before."""
        tricks = self.deal.tricks or (self.previous.tricks if self.previous else ())
        return tricks[-1] if tricks else None


def view_of(state: State, seat: int | None) -> View:
    deal = state.deal
    return View(
        seat=seat,
        phase=state.phase,
        turn=state.turn,
        hand=() if seat is None else state.hands[seat],
        hand_sizes=tuple(map(len, state.hands)),
        deal=deal,
        card_points=card_points(deal.contract.mode, deal.tricks) if deal.contract else (0, 0),
        sheet=state.sheet,
        previous=state.previous,
    )
