"""The twenty-four cards, and how they rank once a suit is trump."""

from collections.abc import Iterable

from games.engine.cards import Card, Cards, Rank, Suit, deck_of
from games.engine.tricks import Play, Plays

RANKS = (Rank.NINE, Rank.TEN, Rank.JACK, Rank.QUEEN, Rank.KING, Rank.ACE)
DECK = deck_of(RANKS)

SAME_COLOUR = {
    Suit.CLUBS: Suit.SPADES,
    Suit.SPADES: Suit.CLUBS,
    Suit.DIAMONDS: Suit.HEARTS,
    Suit.HEARTS: Suit.DIAMONDS,
}
_ALTERNATING = (Suit.SPADES, Suit.HEARTS, Suit.CLUBS, Suit.DIAMONDS)


def right_bower(trump: Suit) -> Card:
    return Card(Rank.JACK, trump)


def left_bower(trump: Suit) -> Card:
    return Card(Rank.JACK, SAME_COLOUR[trump])


def suit_of(card: Card, trump: Suit) -> Suit:
    """The suit that a card counts as: the left bower is a trump for every purpose."""
    return trump if card.rank is Rank.JACK and card.suit is SAME_COLOUR[trump] else card.suit


def in_suit(cards: Iterable[Card], suit: Suit, trump: Suit) -> Cards:
    return tuple(card for card in cards if suit_of(card, trump) is suit)


def power(card: Card, trump: Suit) -> int:
    """Orders the cards of one suit, and puts every trump above every other card."""
    if suit_of(card, trump) is not trump:
        return RANKS.index(card.rank)
    if card.rank is Rank.JACK:
        return 13 if card.suit is trump else 12
    return len(RANKS) + RANKS.index(card.rank)


def playable(hand: Cards, trick: Plays, trump: Suit) -> Cards:
    """Follow the suit led if able, else play anything."""
    following = in_suit(hand, suit_of(trick[0].card, trump), trump) if trick else ()
    return following or hand


def winning(trick: Plays, trump: Suit) -> Play:
    """The highest trump, failing that the highest card of the suit led."""
    suits = (trump, suit_of(trick[0].card, trump))
    contenders = (play for play in trick if suit_of(play.card, trump) in suits)
    return max(contenders, key=lambda play: power(play.card, trump))


def arranged(hand: Iterable[Card], trump: Suit | None) -> Cards:
    """A hand as it is held: trumps first, the colours alternating, each suit from the top."""
    if trump is None:
        return tuple(sorted(hand, key=lambda card: (_ALTERNATING.index(card.suit), -RANKS.index(card.rank))))
    first = _ALTERNATING.index(trump)
    suits = _ALTERNATING[first:] + _ALTERNATING[:first]
    return tuple(sorted(hand, key=lambda card: (suits.index(suit_of(card, trump)), -power(card, trump))))
