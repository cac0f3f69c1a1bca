"""A deal that is played elsewhere, as far as it has been told. News may come late, twice or not at all."""

from dataclasses import dataclass, replace

from core.refusals import Conflict, Refusal
from games.engine.cards import Card, Cards, Suit
from games.engine.seats import partner_of, team_of
from games.engine.tricks import PlayCard
from games.euchre.actions import Action, Call, Defend, Discard, Pass
from games.euchre.state import HAND_SIZE, SEATS, Contract, Phase

#: Seats are numbered afresh for each deal, from the dealer's left.
DEALER = 3


@dataclass(frozen=True, slots=True)
class Turn:
    """One decision of a deal. `round` counts bidding rounds or tricks."""

    phase: Phase
    seat: int
    round: int = 0

    @property
    def bids_before(self) -> int:
        return self.round * SEATS + self.seat


DISCARD = Turn(Phase.DISCARD, DEALER)


@dataclass(frozen=True, slots=True)
class Note:
    turn: Turn
    action: Action
    #: A call that a later request implies, and whose own report has not come.
    presumed: bool = False


@dataclass(frozen=True, slots=True)
class Shadow:
    deck: Cards
    notes: tuple[Note, ...] = ()

    @property
    def turned(self) -> Card:
        return self.deck[SEATS * HAND_SIZE]

    @property
    def call(self) -> Note | None:
        return next((note for note in self.notes if isinstance(note.action, Call)), None)

    @property
    def contract(self) -> Contract:
        """The contract as it was announced."""
        if not self.call or not isinstance(self.call.action, Call):
            raise Conflict("NO_TRUMP", "No bid has made trump in this deal.")
        loners = (note.turn.seat for note in self.notes if note.action == Defend(alone=True))
        return Contract(self.call.turn.seat, self.call.action.suit, self.call.action.alone, next(loners, None))

    def dealt_to(self, seat: int) -> Cards:
        return self.deck[seat * HAND_SIZE : (seat + 1) * HAND_SIZE]

    def action_at(self, turn: Turn) -> Action | None:
        return next((note.action for note in self.notes if note.turn == turn), None)

    def noting(self, turn: Turn, action: Action, *, presumed: bool = False) -> "Shadow":
        """With this as the one move of that turn."""
        note = Note(turn, action, presumed)
        if self.action_at(turn) is None:
            return replace(self, notes=(*self.notes, note))
        return replace(self, notes=tuple(note if old.turn == turn else old for old in self.notes))

    def declaring(self, maker: int, trump: Suit, *, alone: bool = False) -> "Shadow":
        """With the call that a swap or a defence speaks of. The bids that led to it may come afterwards."""
        turn, call = Turn(Phase.BIDDING, maker, int(trump is not self.turned.suit)), self.call
        if call is None and self.action_at(turn) is None:
            return self.noting(turn, Call(trump, alone), presumed=True)
        if call is None or call.turn != turn or self.contract.trump is not trump:
            raise Conflict("WRONG_DECLARER", "That declarer and trump do not match this deal's bids.")
        return self.noting(turn, Call(trump, alone), presumed=True) if call.presumed and alone else self

    def is_after_the_bidding(self, turn: Turn) -> bool:
        return turn.bids_before > (self.call.turn.bids_before if self.call else 2 * SEATS - 1)

    def may_defend_alone(self, seat: int) -> bool:
        contract = self.contract
        if team_of(seat) == team_of(contract.maker):
            raise Refusal("NOT_A_DEFENDER", "Seat %(pos)s is on the declarer's side.", pos=seat)
        return contract.alone and contract.lone_defender != partner_of(seat)

    def hearing(self, turn: Turn, action: Action) -> "Shadow":
        """With a move that the client reports, unless it cannot have been made."""
        known = self.action_at(turn)
        if known not in (None, action) and not self._completes_a_presumed_call(turn, action):
            raise Conflict("ALREADY_MOVED", "Seat %(pos)s has already made another move there.", pos=turn.seat)
        match action:
            case Pass() if self.is_after_the_bidding(turn):
                return self  # euchre-plt's way to decline a lone defence
            case Call(suit):
                self._check_call(turn, suit)
            case Discard(card) | PlayCard(card) if known is None:
                self._check_card(turn, card)
            case Defend(alone) if not self.may_defend_alone(turn.seat) and alone:
                raise Conflict("CANNOT_DEFEND_ALONE", "One defender at most goes alone, against a lone declarer.")
        return self.noting(turn, action)

    def check_open_to_bid(self, turn: Turn) -> None:
        """A call ends the bidding, so none can come after it, nor before a bid that is known."""
        others = [note for note in self.notes if note.turn.phase is Phase.BIDDING and note.turn != turn]
        if self.is_after_the_bidding(turn) or any(note.turn.bids_before > turn.bids_before for note in others):
            raise Conflict("BIDDING_OVER", "The bidding has gone past that turn.")

    def check_could_hold(self, seat: int, card: Card) -> None:
        picked_up = seat == DEALER and card == self.turned and self.contract.trump is card.suit
        if card not in self.dealt_to(seat) and not picked_up:
            raise Refusal("CARD_NOT_DEALT", "Seat %(pos)s was not dealt %(card)s.", pos=seat, card=card)

    def _completes_a_presumed_call(self, turn: Turn, action: Action) -> bool:
        call = self.call
        if not call or not call.presumed or call.turn != turn:
            return False
        return isinstance(action, Call) and action.suit is self.contract.trump

    def _check_call(self, turn: Turn, suit: Suit) -> None:
        self.check_open_to_bid(turn)
        if (suit is self.turned.suit) != (turn.round == 0):
            raise Refusal("INVALID_SUIT", "The turned suit is bid in the first round, any other in the second.")

    def _check_card(self, turn: Turn, card: Card) -> None:
        seat = turn.seat
        if seat in self.contract.sitting_out and turn.phase is Phase.PLAY:
            raise Conflict("SITTING_OUT", "Seat %(pos)s sits this deal out.", pos=seat)
        self.check_could_hold(seat, card)
        if any(note.turn.seat == seat and note.action in (Discard(card), PlayCard(card)) for note in self.notes):
            raise Conflict("CARD_GONE", "Seat %(pos)s no longer holds %(card)s.", pos=seat, card=card)
