"""Cards as people see and hear them."""

from dataclasses import dataclass
from functools import cache

from django.templatetags.static import static
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext, gettext_lazy, pgettext_lazy

from core.languages import once_a_language
from games.engine.cards import Card, Rank, Suit

SUIT_NAMES = {
    Suit.CLUBS: gettext_lazy("Clubs"),
    Suit.DIAMONDS: gettext_lazy("Diamonds"),
    Suit.HEARTS: gettext_lazy("Hearts"),
    Suit.SPADES: gettext_lazy("Spades"),
}
_RANK_NAMES = {
    Rank.JACK: pgettext_lazy("card", "Jack"),
    Rank.QUEEN: pgettext_lazy("card", "Queen"),
    Rank.KING: pgettext_lazy("card", "King"),
    Rank.ACE: pgettext_lazy("card", "Ace"),
}


@dataclass(frozen=True, slots=True)
class Face:
    """A picture of one card. The page follows `key` from update to update, to move the card across the table."""

    key: str
    name: str
    #: One element of the class `card`, hidden from screen readers: whatever shows it also says its name.
    html: SafeString


@once_a_language
def face_of(card: Card) -> Face:
    html = format_html(
        '<svg class="card suit-{}" aria-hidden="true"><use href="{}#rank-{}"/></svg>',
        card.suit,
        static("img/cards.svg"),
        card.rank,
    )
    return Face(str(card), card_name(card), html)


@once_a_language
def card_name(card: Card) -> str:
    rank = _RANK_NAMES.get(card.rank, card.rank)
    return gettext("%(rank)s of %(suit)s") % {"rank": rank, "suit": suit_name(card.suit)}


@once_a_language
def suit_name(suit: Suit) -> str:
    return str(SUIT_NAMES[suit])


@cache
def suit_sign(suit: Suit) -> SafeString:
    """The suit's pip. It is decoration: put the suit's name beside it."""
    return format_html(
        '<svg class="suit suit-{}" aria-hidden="true"><use href="{}#suit"/></svg>', suit, static("img/cards.svg")
    )
