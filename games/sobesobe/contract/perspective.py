"""A table as one user may know it, in the contract's terms. Every answer and event is written from this."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import cached_property
from typing import TypeVar
from uuid import UUID, uuid5

from games.engine.cards import Cards
from games.engine.events import Event
from games.engine.tricks import Trick, cards_offered
from games.runtime.snapshots import Snapshot
from games.sobesobe.contract.spelling import STATUS_NAMES
from games.sobesobe.events import RoundScored
from games.sobesobe.rules import starting_points
from games.sobesobe.state import STARTING_POINTS, ScoredRound
from games.sobesobe.view import View
from lobby.feed import SeatInfo, TableInfo

Happening = TypeVar("Happening", bound=Event)


@dataclass(frozen=True)
class Player:
    seat: SeatInfo
    points: int = STARTING_POINTS
    #: False once they have abandoned the game.
    is_active: bool = True
    rounds_out: int = 0
    card_count: int = 0


@dataclass(frozen=True)
class Listed:
    """What the list of games shows of one."""

    table: TableInfo
    status: str


class Perspective:
    def __init__(self, snapshot: Snapshot, user_id: int) -> None:
        self._match = snapshot.match
        self.table: TableInfo = snapshot.table
        self.status = STATUS_NAMES[snapshot.status]
        #: None for a spectator.
        self.seat = snapshot.seat_of(user_id)
        self.has_started = snapshot.match is not None

    @cached_property
    def view(self) -> View:
        assert self._match is not None, "the game has not started"
        view: View = self._match.view(self.seat)
        return view

    @cached_property
    def players(self) -> tuple[Player, ...]:
        if self._match is None:
            return tuple(Player(seat, starting_points(self.table.options)) for seat in self.table.seats)
        return tuple(
            Player(seat, known.points, seat.position not in self._match.gone, known.rounds_out, known.card_count)
            for seat, known in zip(self.table.seats, self.view.seats, strict=True)
        )

    @property
    def own(self) -> Player:
        assert self.seat is not None, "a spectator has no seat"
        return self.players[self.seat]

    @property
    def to_act(self) -> tuple[int, ...]:
        return self._match.to_act if self._match else ()

    @property
    def hand(self) -> Cards:
        return self.view.hand if self._match else ()

    @property
    def playable(self) -> Cards:
        legal = self._match.legal_actions(self.seat) if self._match else ()
        return cards_offered(legal)

    @property
    def round_number(self) -> int:
        return self.view.round_number if self._match else 0

    @property
    def dealer_position(self) -> int | None:
        return self.view.dealer if self._match else None

    @property
    def dealer(self) -> Player:
        return self.players[self.view.dealer]

    @property
    def party(self) -> Player:
        return self.players[self.view.party]

    @property
    def last_trick(self) -> Trick | None:
        return self.view.last_trick if self._match else None

    @property
    def sheet(self) -> tuple[ScoredRound, ...]:
        return self.view.sheet if self._match else ()

    @property
    def winner(self) -> int | None:
        return self.view.winner if self._match else None

    @property
    def prize(self) -> Decimal | None:
        return self.view.prize if self._match else None

    @property
    def started_at(self) -> datetime | None:
        return self._match.setup.started_at if self._match else None

    @property
    def ended_at(self) -> datetime | None:
        return self._match.at if self._match and self._match.is_over else None

    @cached_property
    def events(self) -> tuple[Event, ...]:
        """What the last move caused."""
        return self._match.events_for(self.seat) if self._match else ()

    def event(self, kind: type[Happening]) -> Happening | None:
        return next((event for event in self.events if isinstance(event, kind)), None)

    def round_id(self, number: int) -> UUID:
        """A round has no row of its own, so its id is derived from its game's."""
        return uuid5(self.table.uuid, str(number))

    @property
    def current_round_id(self) -> UUID:
        return self.round_id(self.round_number)

    @property
    def move_round_id(self) -> UUID:
        """The round in which the last move was made. That move may have dealt the next."""
        scored = self.event(RoundScored)
        return self.round_id(scored.number if scored else self.round_number)
