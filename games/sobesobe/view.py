"""What one seat, or a spectator, knows."""

from dataclasses import dataclass
from decimal import Decimal

from games.engine.cards import Cards, Suit
from games.engine.tricks import Plays, Trick
from games.sobesobe import legality, scoring
from games.sobesobe.state import Duty, Phase, Ruleset, ScoredRound, State


@dataclass(frozen=True, slots=True)
class SeatView:
    """What the whole table knows of one seat."""

    points: int
    card_count: int
    #: In, out, or None before it has said.
    plays: bool | None
    #: Why it had to be in, if it had no choice.
    duty: Duty | None
    #: How many cards it exchanged, or None before it has.
    exchanged: int | None
    tricks_won: int
    rounds_out: int


@dataclass(frozen=True, slots=True)
class View:
    seat: int | None
    ruleset: Ruleset
    round_number: int
    phase: Phase
    dealer: int
    party: int
    to_act: tuple[int, ...]
    #: Whether the first two cards have been dealt, after which there is no blind call.
    looked: bool
    trump: Suit | None
    blind: bool
    trick_value: int | None
    seats: tuple[SeatView, ...]
    hand: Cards
    #: The viewer's own, exchanged or thrown in.
    discards: Cards
    #: The cards on the table, and who led or is to lead them.
    trick: Plays
    leader: int
    #: This round's finished tricks.
    tricks: tuple[Trick, ...]
    #: Until this round has one, the last trick of an earlier round.
    last_trick: Trick | None
    sheet: tuple[ScoredRound, ...]
    winner: int | None
    prize: Decimal | None
    #: Unless 0, the game is so many rounds.
    series: int = 0

    @property
    def players(self) -> tuple[int, ...]:
        """The seats that are in this round."""
        return tuple(seat for seat, known in enumerate(self.seats) if known.plays)

    @property
    def trick_number(self) -> int:
        """From 1 to 5, and 0 until play begins."""
        return len(self.tricks) + (self.phase is Phase.PLAYING)


def view_of(state: State, seat: int | None) -> View:
    round_, call = state.round, state.round.call
    return View(
        seat=seat,
        ruleset=state.ruleset,
        round_number=round_.number,
        phase=round_.phase,
        dealer=round_.dealer,
        party=round_.party,
        to_act=legality.to_act(state),
        looked=call is not None or any(round_.hands),
        trump=call.suit if call else None,
        blind=call is not None and call.blind,
        trick_value=call.trick_value if call else None,
        seats=tuple(_seat_view(state, other, won) for other, won in enumerate(round_.tricks_won)),
        hand=() if seat is None else round_.hands[seat],
        discards=() if seat is None else round_.discards[seat],
        trick=round_.trick,
        leader=round_.leader,
        tricks=round_.tricks,
        last_trick=state.last_trick,
        sheet=state.sheet,
        winner=scoring.winner(state) if state.is_over else None,
        prize=scoring.prize(state.points) if state.is_over and not state.series else None,
        series=state.series,
    )


def _seat_view(state: State, seat: int, tricks_won: int) -> SeatView:
    round_ = state.round
    return SeatView(
        points=state.points[seat],
        card_count=len(round_.hands[seat]),
        plays=round_.decisions[seat],
        duty=round_.duties[seat],
        exchanged=round_.exchanged[seat],
        tricks_won=tricks_won,
        rounds_out=state.rounds_out[seat],
    )
