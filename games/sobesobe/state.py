"""A game of SobeSobe at one moment, hidden cards and all."""

from dataclasses import dataclass
from enum import StrEnum

from games.engine.cards import Cards, Suit
from games.engine.seats import in_turn
from games.engine.tricks import Plays, Trick

STARTING_POINTS = 20
FIRST_CARDS = 2
HAND_SIZE = 5
MOST_EXCHANGED = 3


class Ruleset(StrEnum):
    STANDARD = "standard"
    TRADITIONAL = "traditional"


class Phase(StrEnum):
    TRUMP_SELECTION = "TrumpSelection"
    PLAYER_DECISIONS = "PlayerDecisions"
    CARD_EXCHANGE = "CardExchange"
    PLAYING = "Playing"
    #: Only the game's last round rests here: any other is followed at once by a new deal.
    COMPLETED = "Completed"


class Duty(StrEnum):
    """Why a seat may not sit a round out."""

    PARTY = "party"
    DEALER = "dealer"
    CLUBS = "clubs"
    TWO_ROUNDS_OUT = "twoRoundsOut"
    LOW_SCORE = "lowScore"


class Reason(StrEnum):
    TRICKS_WON = "TricksWon"
    NO_TRICKS = "NoTricksNormalPenalty"
    NO_TRICKS_AS_PARTY = "NoTricksPartyPenalty"
    SAT_OUT = "SatOut"


@dataclass(frozen=True, slots=True)
class Call:
    """The party player's choice of trump."""

    suit: Suit
    blind: bool

    @property
    def trick_value(self) -> int:
        return (2 if self.suit is Suit.HEARTS else 1) * (2 if self.blind else 1)


@dataclass(frozen=True, slots=True)
class Score:
    """What one round did to one seat."""

    seat: int
    tricks: int
    change: int
    points: int
    reason: Reason

    @property
    def is_penalty(self) -> bool:
        return self.change > 0


@dataclass(frozen=True, slots=True)
class ScoredRound:
    """One line of the score sheet."""

    number: int
    party: int
    trump: Suit
    blind: bool
    trick_value: int
    scores: tuple[Score, ...]


@dataclass(frozen=True, slots=True)
class Round:
    """The fields that are tuples by seat have an entry for every seat, in the round or not."""

    number: int
    dealer: int
    party: int
    phase: Phase
    stock: Cards
    hands: tuple[Cards, ...]
    #: Cards given up in the exchange, or thrown in by sitting out.
    discards: tuple[Cards, ...]
    #: In, out, or None for a seat that has yet to say.
    decisions: tuple[bool | None, ...]
    duties: tuple[Duty | None, ...]
    #: How many cards each seat exchanged, or None before it has.
    exchanged: tuple[int | None, ...]
    call: Call | None = None
    tricks: tuple[Trick, ...] = ()
    trick: Plays = ()
    #: In a series, the cards of the stock that each seat draws from, so that no seat's choice changes another's cards.
    packets: tuple[Cards, ...] = ()

    @property
    def trump(self) -> Suit:
        assert self.call is not None, "trump has not been called"
        return self.call.suit

    @property
    def order(self) -> tuple[int, ...]:
        """Every seat, from the party player on."""
        return in_turn(self.party, len(self.hands))

    @property
    def players(self) -> tuple[int, ...]:
        """The seats that are in, from the party player on."""
        return tuple(seat for seat in self.order if self.decisions[seat])

    @property
    def leader(self) -> int:
        return self.tricks[-1].winner if self.tricks else self.party

    @property
    def tricks_won(self) -> tuple[int, ...]:
        winners = [trick.winner for trick in self.tricks]
        return tuple(winners.count(seat) for seat in range(len(self.hands)))


@dataclass(frozen=True, slots=True)
class State:
    ruleset: Ruleset
    points: tuple[int, ...]
    #: How many rounds running each seat has sat out, this one included once it has said so.
    rounds_out: tuple[int, ...]
    round: Round
    sheet: tuple[ScoredRound, ...] = ()
    #: It outlives its round, since the next deal follows in the same move.
    last_trick: Trick | None = None
    #: Unless 0, the game is so many rounds, and goes on below zero.
    series: int = 0

    @property
    def is_over(self) -> bool:
        return self.round.phase is Phase.COMPLETED
