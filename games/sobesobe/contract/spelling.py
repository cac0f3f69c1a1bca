"""The contract's words for cards, suits and statuses, which REST and gRPC share."""

from core.refusals import Refusal
from games.engine.cards import Card, Rank, Suit
from games.sobesobe.deck import RANKS
from lobby.models import Status

SUIT_NAMES = {suit: suit.name.title() for suit in (Suit.HEARTS, Suit.DIAMONDS, Suit.CLUBS, Suit.SPADES)}
RANK_NAMES = {rank: rank.value if rank.isdecimal() else rank.name.title() for rank in reversed(RANKS)}
STATUS_NAMES = {
    Status.WAITING: "Waiting",
    Status.PLAYING: "InProgress",
    Status.FINISHED: "Completed",
    Status.ABANDONED: "Abandoned",
}

_SUITS: dict[str, Suit] = {name.lower(): suit for suit, name in SUIT_NAMES.items()}
_RANKS: dict[str, Rank] = {name.lower(): rank for rank, name in RANK_NAMES.items()}


def write_card(card: Card) -> dict[str, str]:
    return {"rank": RANK_NAMES[card.rank], "suit": SUIT_NAMES[card.suit]}


def write_detail(value: object) -> object:
    """For the details of a refusal."""
    if isinstance(value, Card):
        return write_card(value)
    return SUIT_NAMES[value] if isinstance(value, Suit) else str(value)


def read_card(rank: object, suit: object) -> Card:
    try:
        return Card(_RANKS[_folded(rank)], _SUITS[_folded(suit)])
    except KeyError:
        raise Refusal(
            "INVALID_CARD",
            "A card has a rank (%(ranks)s) and a suit (%(suits)s), both as text.",
            ranks=", ".join(RANK_NAMES.values()),
            suits=", ".join(SUIT_NAMES.values()),
        ) from None


def read_trump(name: object) -> Suit:
    try:
        return _SUITS[_folded(name)]
    except KeyError:
        suits = ", ".join(SUIT_NAMES.values())
        raise Refusal("INVALID_TRUMP_SUIT", "Trump is one of: %(suits)s.", suits=suits) from None


def _folded(word: object) -> str:
    return word.strip().lower() if isinstance(word, str) else ""
