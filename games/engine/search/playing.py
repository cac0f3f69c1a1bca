"""The play of the cards under one trump, for many worlds at once."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from games.engine.cards import Card, Cards
from games.engine.search import kernel
from games.engine.search.deck import Deck, Ints, count
from games.engine.tricks import Plays

MAX_SEATS = 6
POINT = kernel.POINT


class Ruff(IntEnum):
    """What a seat has to play when it cannot follow suit."""

    FREE = kernel.FREE
    #: The `forced_ace`, if it holds that.
    ACE_ONLY = kernel.ACE_ONLY
    ANY_TRUMP = kernel.ANY_TRUMP
    #: A trump, and a winning one if able, unless partner is winning without a trump.
    OVERTRUMP = kernel.OVERTRUMP


@dataclass(frozen=True)
class Position:
    """Where the play stands. A seat with no cards, in the world or in the trick, is sitting out."""

    #: The seat to play or, if that is sitting out, the next one.
    turn: int
    trick: Plays = ()
    #: The cards that everyone knows to be gone. Only the rule of thumb cares.
    gone: Cards = ()
    #: The seats that chose the trump, which by rule of thumb lead it.
    makers: Sequence[int] = ()


class TrickGame:
    """Follow suit, and the highest trump or else the highest card of the suit led wins. Build one and keep it.

    `suits` has each suit's cards from low to high; `trump` and `rising` are indexes into it. In a `rising` suit a
    follower has to beat the winning card if able. The `forced_ace` has to be played when its suit is led.
    A game is `sparse` if much of the deck is never dealt, which makes the rule of thumb bolder.

    What a seat takes is its *haul*: `POINT * card points + tricks`. Where cards have no points, that is its tricks.
    """

    def __init__(
        self,
        deck: Deck,
        suits: Sequence[Sequence[Card]],
        trump: int | None,
        *,
        teams: Iterable[Sequence[int]] = (),
        points: Callable[[Card], int] = lambda card: 0,
        last_trick: int = 0,
        rising: Iterable[int] = (),
        ruff: Ruff = Ruff.FREE,
        forced_ace: Card | None = None,
        ace_must_lead: bool = False,
        sparse: bool = False,
    ) -> None:
        self.deck = deck
        self._numbers = {
            card: kernel.SUIT_WIDTH * suit + strength
            for suit, cards in enumerate(suits)
            for strength, card in enumerate(cards)
        }
        self._bits = 1 << self.numbered(deck.cards)
        self.points = np.zeros(64, dtype=np.int64)
        self.points[self.numbered(deck.cards)] = [points(card) for card in deck.cards]
        team_of = {seat: team for team in teams for seat in team}
        ace = self._mask([forced_ace] if forced_ace else [])
        self._laws = kernel.Laws(
            trumps=0 if trump is None else self._mask(suits[trump]),
            rising=sum(self._mask(suits[suit]) for suit in rising),
            ruff=int(ruff),
            ace=ace,
            forced_lead=ace if ace_must_lead else 0,
            last_trick=last_trick,
            teams=sum(seat_set(team_of.get(seat, [seat])) << MAX_SEATS * seat for seat in range(MAX_SEATS)),
            makers=0,
            sparse=int(sparse),
        )

    def ruled_out(self, tricks: Iterable[Plays]) -> dict[int, int]:
        """For each seat that has played, the cards that it cannot hold, or it would have had to play otherwise."""
        lacking = np.zeros(MAX_SEATS, dtype=np.int64)
        for plays in tricks:
            seats = np.array([play.seat for play in plays], dtype=np.int64)
            kernel.denied(self._laws, seats, self.numbered(play.card for play in plays), lacking)
        return {seat: int(self.deck.bits[self._bits & mask != 0].sum()) for seat, mask in enumerate(lacking) if mask}

    def roll_out(self, worlds: Ints, position: Position, cards: Sequence[Card] = ()) -> Ints:
        """The hauls from this trick on, as `[world, card, seat]`, when all play by rule of thumb and nobody peeks.

        The seat to play starts with each of the `cards` in turn. With none given it chooses, and that axis is 1 long.
        """
        return self._play_out(worlds, position, cards, side=(), exact=0, goals=())[..., :-1]

    def solve(
        self,
        worlds: Ints,
        position: Position,
        side: Sequence[int],
        cards: Sequence[Card] = (),
        *,
        exact: int | None = None,
        goals: Sequence[int] | Ints | None = None,
    ) -> Ints:
        """The haul that `side` can force from this trick on, as `[world, card]`, when all the hands are open.

        Two ways to save work: solve only the last `exact` tricks, and play the others by rule of thumb; or name the
        hauls that matter, rising, as `goals`, and get a figure that is right only in which of them it reaches.
        """
        tricks = int(count(worlds[0]).max())
        if goals is None:
            goals = range(1, POINT * (int(self.points.sum()) + self._laws.last_trick) + tricks + 1)
        hauls = self._play_out(worlds, position, cards, side, tricks if exact is None else min(exact, tricks), goals)
        total: Ints = hauls[..., [*side, -1]].sum(axis=-1)
        return total

    def _play_out(
        self,
        worlds: Ints,
        position: Position,
        cards: Sequence[Card],
        side: Sequence[int],
        exact: int,
        goals: Sequence[int] | Ints,
    ) -> Ints:
        # The kernel plays the current trick again from its lead.
        hands = self.in_kernel(worlds, position.trick)
        choices = self.numbered(cards) if cards else np.array([kernel.NO_CARD])
        self.check(hands, position.turn, cards)
        hauls = np.zeros((len(worlds), len(choices), worlds.shape[1] + 1), dtype=np.int64)
        kernel.play_out(
            self._laws._replace(makers=seat_set(position.makers)),
            self.points,
            hands,
            self.all_but(position.gone),
            position.trick[0].seat if position.trick else position.turn,
            self.numbered(play.card for play in position.trick),
            choices,
            seat_set(side),
            exact,
            np.array(goals, dtype=np.int64),
            np.empty((1 << min(2 * exact, 15), 3), dtype=np.int64),
            hauls,
        )
        return hauls

    def laws_for(self, caller: int) -> kernel.Laws:
        team = self._laws.teams >> MAX_SEATS * caller & (1 << MAX_SEATS) - 1
        return self._laws._replace(caller=caller, makers=team)

    def in_kernel(self, worlds: Ints, taken_back: Plays = ()) -> Ints:
        """The worlds in the kernel's numbering, with those plays back in their hands."""
        hands = np.zeros(worlds.shape, dtype=np.int64)
        kernel.renumber(worlds.ravel(), self._bits, hands.ravel())
        for play in taken_back:
            hands[:, play.seat] |= self._mask([play.card])
        return hands

    def all_but(self, cards: Cards) -> int:
        return int(self._bits.sum()) & ~self._mask(cards)

    def check(self, hands: Ints, turn: int, cards: Sequence[Card]) -> None:
        """Compiled code checks no bounds, so it gets only hands that can be played out."""
        sizes, wanted = count(hands), self._mask(cards)
        longest = sizes.max(axis=1, keepdims=True)
        if not longest.all() or ((sizes != longest) & (sizes != 0)).any():
            raise ValueError("the hands in play must be of one size")
        if (hands[:, turn] & wanted != wanted).any() or (count(np.bitwise_or.reduce(hands, 1)) != sizes.sum(1)).any():
            raise ValueError("each card must be in one hand, and those to try in the hand to play")

    def numbered(self, cards: Iterable[Card]) -> Ints:
        return np.array([self._numbers[card] for card in cards], dtype=np.int64)

    def _mask(self, cards: Iterable[Card]) -> int:
        return sum({1 << self._numbers[card] for card in cards})


def seat_set(seats: Iterable[int]) -> int:
    return sum(1 << seat for seat in seats)
