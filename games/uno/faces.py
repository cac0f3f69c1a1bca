"""UNO's cards as people see and hear them."""

from functools import cache

from django.templatetags.static import static
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext, gettext_lazy, pgettext_lazy

from core.languages import once_a_language
from games.pages.faces import Face
from games.uno.deck import Card, Color, Value

_COLOR_NAMES = {
    Color.RED: gettext_lazy("Red"),
    Color.YELLOW: gettext_lazy("Yellow"),
    Color.GREEN: gettext_lazy("Green"),
    Color.BLUE: gettext_lazy("Blue"),
}
_VALUE_NAMES = {
    Value.SKIP: pgettext_lazy("UNO card", "Skip"),
    Value.REVERSE: pgettext_lazy("UNO card", "Reverse"),
    Value.DRAW_TWO: pgettext_lazy("UNO card", "Draw Two"),
    Value.WILD: pgettext_lazy("UNO card", "Wild"),
    Value.WILD_DRAW_FOUR: pgettext_lazy("UNO card", "Wild Draw Four"),
}


@once_a_language
def face_of(card: Card) -> Face:
    html = format_html(
        '<svg class="card uno uno-{color}" viewBox="0 0 100 140" aria-hidden="true">'
        '<use href="{sprite}#{color}"/><use href="{sprite}#value-{value}"/></svg>',
        sprite=static("uno/cards.svg"),
        color=card.color,
        value=card.value,
    )
    return Face(str(card.id), card_name(card), html)


@once_a_language
def card_name(card: Card) -> str:
    value = str(_VALUE_NAMES.get(card.value, card.value))
    return value if card.is_wild else gettext("%(color)s %(value)s") % {"color": color_name(card.color), "value": value}


@once_a_language
def color_name(color: Color) -> str:
    return str(_COLOR_NAMES[color])


@cache
def color_shape(color: Color) -> SafeString:
    """It is decoration: put the colour's name beside it."""
    return format_html(
        '<svg class="uno-shape uno-{color}" viewBox="-11 -11 22 22" aria-hidden="true">'
        '<use href="{sprite}#shape-{color}"/></svg>',
        sprite=static("uno/cards.svg"),
        color=color,
    )
