"""What a player who counts the cards knows at their turn, in any of the trick games. Nothing here is a guess."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from games.engine.cards import Card, Cards, Suit
from games.engine.tricks import Play, Plays, best_play


@dataclass(frozen=True)
class Count:
    seat: int
    partner: int | None
    #: The seats that play in this deal.
    players: tuple[int, ...]
    hand: Cards
    #: The cards that another player might hold.
    unseen: Cards
    #: The finished tricks, and the one on the table.
    tricks: tuple[Plays, ...]
    trick: Plays
    trump: Suit | None
    #: Orders the cards of one suit.
    strength: Callable[[Card], int]
    suit_of: Callable[[Card], Suit] = lambda card: card.suit
    points: Callable[[Card], int] = lambda card: 0
    #: Whether a seat that cannot follow has to trump an opponent's card.
    must_ruff: bool = False

    def in_suit(self, cards: Iterable[Card], suit: Suit | None) -> Cards:
        return tuple(card for card in cards if self.suit_of(card) is suit)

    def is_trump(self, card: Card) -> bool:
        return self.suit_of(card) is self.trump

    def length(self, card: Card) -> int:
        """How many of its suit the hand has."""
        return len(self.in_suit(self.hand, self.suit_of(card)))

    def beats(self, card: Card, best: Card) -> bool:
        if self.suit_of(card) is self.suit_of(best):
            return self.strength(card) > self.strength(best)
        return self.is_trump(card)

    def lowest(self, cards: Iterable[Card]) -> Card:
        return min(cards, key=self.cost)

    def highest(self, cards: Iterable[Card]) -> Card:
        return max(cards, key=self.cost)

    def cost(self, card: Card) -> tuple[bool, int, int]:
        return self.is_trump(card), self.points(card), self.strength(card)

    @property
    def led(self) -> Suit | None:
        return self.suit_of(self.trick[0].card) if self.trick else None

    @cached_property
    def best(self) -> Play:
        """The play that is winning a trick which has been led to."""
        return best_play(self.trick, self.beats)

    @property
    def partner_is_winning(self) -> bool:
        return bool(self.trick) and self.best.seat == self.partner

    @property
    def opponents(self) -> tuple[int, ...]:
        return tuple(seat for seat in self.players if seat not in (self.seat, self.partner))

    @cached_property
    def behind(self) -> tuple[int, ...]:
        """The opponents who have yet to play to this trick."""
        return tuple(seat for seat in self.opponents if all(play.seat != seat for play in self.trick))

    @property
    def partner_is_behind(self) -> bool:
        return self.partner in self.players and all(play.seat != self.partner for play in self.trick)

    def takers(self, cards: Iterable[Card]) -> Cards:
        """Those of the cards that would be winning the trick so far."""
        return tuple(card for card in cards if not self.trick or self.beats(card, self.best.card))

    @cached_property
    def voids(self) -> frozenset[tuple[int, Suit | None]]:
        """Each seat, with each suit that it has shown to be out of."""
        voids: set[tuple[int, Suit | None]] = set()
        for plays in (*self.tricks, self.trick):
            for turn, play in enumerate(plays):
                if self.suit_of(play.card) is (led := self.suit_of(plays[0].card)):
                    continue
                voids.add((play.seat, led))
                is_partners = (
                    self.partner is not None and (best_play(plays[:turn], self.beats).seat - play.seat) % 2 == 0
                )
                if self.must_ruff and not self.is_trump(play.card) and not is_partners:
                    voids.add((play.seat, self.trump))
        return frozenset(voids)

    def may_hold(self, seats: Iterable[int], suit: Suit | None) -> Cards:
        """The cards of the suit that could be with one of these seats."""
        return self.in_suit(self.unseen, suit) if any((seat, suit) not in self.voids for seat in seats) else ()

    @property
    def trumps_against(self) -> Cards:
        return self.may_hold(self.opponents, self.trump)

    def above(self, card: Card) -> Cards:
        """The unseen cards of its suit that beat it."""
        return tuple(other for other in self.in_suit(self.unseen, self.suit_of(card)) if self.beats(other, card))

    def is_master(self, card: Card) -> bool:
        return not self.above(card)

    def is_sure(self, card: Card) -> bool:
        """Whether no opponent who has yet to play could beat this card, once it is winning the trick."""
        rivals = (*self.may_hold(self.behind, self.suit_of(card)), *self.may_hold(self.behind, self.trump))
        return not any(self.beats(rival, card) for rival in rivals)

    def ruffers(self, suit: Suit | None) -> tuple[int, ...]:
        """The opponents yet to play who are known to be out of this side suit, and may have a trump."""
        if suit is self.trump:
            return ()
        lacking = (seat for seat in self.behind if not self.may_hold([seat], suit))
        return tuple(seat for seat in lacking if self.may_hold([seat], self.trump))

    def guarded_by(self, card: Card) -> Card | None:
        """The honour that needs this card: the hand has just enough of the suit to outlast the cards above it."""
        suit = self.in_suit(self.hand, self.suit_of(card))
        top = max(suit, key=self.strength, default=card)
        return top if card != top and 0 < len(self.above(top)) == len(suit) - 1 <= 2 else None

    def lowest_equal(self, card: Card, cards: Iterable[Card]) -> Card:
        """The lowest of the cards that the same unseen cards beat."""
        suit = self.in_suit(cards, self.suit_of(card))
        return self.lowest(other for other in suit if self.above(other) == self.above(card))
