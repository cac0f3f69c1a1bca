"""Pieces and squares in words, as the log and a screen reader say them."""

from functools import cache

from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy

from core.languages import once_a_language
from games.quarto.board import SIDE, Trait

COLUMN_NAMES = "ABCD"

#: Each trait's word for a piece without it, and for a piece with it.
_WORDS = {
    Trait.TALL: (pgettext_lazy("of a piece", "short"), pgettext_lazy("of a piece", "tall")),
    Trait.DARK: (pgettext_lazy("of a piece", "light"), pgettext_lazy("of a piece", "dark")),
    Trait.SQUARE: (pgettext_lazy("of a piece", "round"), pgettext_lazy("of a piece", "square")),
    Trait.HOLLOW: (pgettext_lazy("of a piece", "solid"), pgettext_lazy("of a piece", "hollow")),
}


def trait_words(piece: int, among: int = ~0) -> list[str]:
    return list(_trait_words(piece, among))


@once_a_language
def _trait_words(piece: int, among: int) -> tuple[str, ...]:
    return tuple(str(words[bool(piece & trait)]) for trait, words in _WORDS.items() if among & trait)


@once_a_language
def piece_name(piece: int) -> str:
    words = dict(zip(("height", "colour", "shape", "top"), trait_words(piece), strict=True))
    return _("%(height)s %(colour)s %(shape)s %(top)s piece") % words


@cache
def square_name(position: int) -> str:
    row, column = divmod(position, SIDE)
    return f"{COLUMN_NAMES[column]}{row + 1}"
