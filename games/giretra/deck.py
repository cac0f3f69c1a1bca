"""The thirty-two cards, and the two scales on which they rank and count."""

from games.engine.cards import Rank, deck_of

#: Card points, from the weakest rank to the strongest.
TRUMP_SCALE = {
    Rank.SEVEN: 0,
    Rank.EIGHT: 0,
    Rank.QUEEN: 3,
    Rank.KING: 4,
    Rank.TEN: 10,
    Rank.ACE: 11,
    Rank.NINE: 14,
    Rank.JACK: 20,
}
PLAIN_SCALE = {
    Rank.SEVEN: 0,
    Rank.EIGHT: 0,
    Rank.NINE: 0,
    Rank.JACK: 2,
    Rank.QUEEN: 3,
    Rank.KING: 4,
    Rank.TEN: 10,
    Rank.ACE: 11,
}

DECK = deck_of(rank for rank in Rank if rank in PLAIN_SCALE)
