"""What one seat, or a spectator, knows."""

from dataclasses import dataclass

from games.uno.deck import Card, Cards, Color
from games.uno.house import SIMPLE, HouseRules
from games.uno.misses import Misses
from games.uno.state import SheetRow, Shown, State, Suspect


@dataclass(frozen=True, slots=True)
class View:
    seat: int | None
    #: Sorted by colour and value. A spectator's is empty.
    hand: Cards
    #: The card that the viewer has just drawn and may play.
    drawn: Card | None
    hand_counts: tuple[int, ...]
    draw_pile_count: int
    top: Card
    color: Color
    #: The ids of the cards played since the last shuffle, the top one last.
    discard_ids: tuple[int, ...]
    misses: tuple[Misses, ...]
    current: int
    next_seat: int
    turn_number: int
    clockwise: bool
    has_drawn: bool
    winner: int | None
    house: HouseRules = SIMPLE
    owed: int = 0
    suspect: Suspect | None = None
    #: Only for the challenger.
    shown: Shown | None = None
    uncalled: tuple[int, ...] = ()
    exposed: int | None = None
    scores: tuple[int, ...] = ()
    sheet: tuple[SheetRow, ...] = ()


def view_of(state: State, seat: int | None) -> View:
    return View(
        seat=seat,
        hand=() if seat is None else tuple(sorted(state.hands[seat])),
        drawn=state.drawn if seat == state.current else None,
        hand_counts=tuple(len(hand) for hand in state.hands),
        draw_pile_count=len(state.draw_pile),
        top=state.top,
        color=state.color,
        discard_ids=tuple(card.id for card in state.discards),
        misses=state.misses,
        current=state.current,
        next_seat=state.next_seat,
        turn_number=state.turn_number,
        clockwise=state.clockwise,
        has_drawn=state.has_drawn,
        winner=state.winner,
        house=state.house,
        owed=state.owed,
        suspect=state.suspect,
        shown=state.shown if state.shown and state.shown.challenger == seat else None,
        uncalled=state.uncalled,
        exposed=state.exposed,
        scores=state.scores,
        sheet=state.sheet,
    )
