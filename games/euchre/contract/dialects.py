"""Two dialects share the routes, and number cards and bids differently."""

from collections.abc import Sequence
from enum import StrEnum

from core.refusals import Refusal
from games.engine.cards import Card, Suit
from games.euchre.deck import DECK, RANKS
from games.euchre.state import HAND_SIZE, SEATS

SUITS = tuple(Suit)
#: A pass, a hand kept as it was, or padding in a list of cards.
NOTHING = -1

_RANK_BY_RANK = tuple(Card(rank, suit) for rank in RANKS for suit in SUITS)


class Dialect(StrEnum):
    #: The API as it is written.
    CONTRACT = "contract"
    #: What euchre-plt, its one public client, sends.
    PLT = "plt"

    @classmethod
    def of_bid(cls, round_: int) -> "Dialect":
        """Judge by a session's first bid, which is in the first round."""
        return cls.CONTRACT if round_ == 0 else cls.PLT

    @classmethod
    def of_swap(cls, swappable: Sequence[int]) -> "Dialect":
        return cls.PLT if len(swappable) > HAND_SIZE else cls.CONTRACT

    @property
    def order(self) -> Sequence[Card]:
        return DECK if self is Dialect.CONTRACT else _RANK_BY_RANK

    def card(self, number: int) -> Card:
        return self.order[number]

    def number(self, card: Card) -> int:
        return self.order.index(card)

    def place_of_bid(self, round_: int, pos: int, *, reported: bool) -> tuple[int, int]:
        """A bid's round, counted from 0, and its seat."""
        if self is Dialect.PLT and reported:  # its `round` is that of the time of sending, and `pos` counts the bids
            return divmod(pos, SEATS)
        first = 0 if self is Dialect.CONTRACT else 1
        if round_ - first not in (0, 1) or pos >= SEATS:
            raise Refusal(
                "INVALID_BID",
                "In the %(dialect)s dialect, round is %(first)s or %(second)s and pos is 0 to 3.",
                dialect=self.value,
                first=first,
                second=first + 1,
            )
        return round_ - first, pos
