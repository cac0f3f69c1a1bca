"""The forty cards, and which beats which."""

from collections.abc import Iterable

from games.engine.cards import Card, Cards, Rank, Suit, deck_of
from games.engine.tricks import Play, Plays, best_play

#: From low to high.
RANKS = (Rank.TWO, Rank.THREE, Rank.FOUR, Rank.FIVE, Rank.SIX, Rank.JACK, Rank.QUEEN, Rank.KING, Rank.SEVEN, Rank.ACE)
DECK = deck_of(RANKS)

_STRENGTH = {rank: strength for strength, rank in enumerate(RANKS)}
#: Red and black alternate, so that neighbouring suits in a hand are easy to tell apart.
_HAND_ORDER = (Suit.HEARTS, Suit.SPADES, Suit.DIAMONDS, Suit.CLUBS)


def strength(card: Card) -> int:
    """From 0 for a Two to 9 for an Ace."""
    return _STRENGTH[card.rank]


def ace_of(suit: Suit) -> Card:
    return Card(Rank.ACE, suit)


def in_order(cards: Iterable[Card]) -> Cards:
    """Suit by suit, the highest first."""
    return tuple(sorted(cards, key=lambda card: (_HAND_ORDER.index(card.suit), -strength(card))))


def beats(card: Card, best: Card, trump: Suit) -> bool:
    """Whether `card` takes a trick that `best` is winning."""
    if card.suit is best.suit:
        return strength(card) > strength(best)
    return card.suit is trump


def winning(plays: Plays, trump: Suit) -> Play:
    return best_play(plays, lambda card, best: beats(card, best, trump))
