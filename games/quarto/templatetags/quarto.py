from functools import cache

from django import template
from django.templatetags.static import static
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from games.quarto import names
from games.quarto.board import Trait

register = template.Library()
register.filter(names.piece_name)
register.filter(names.square_name)
register.filter(names.trait_words)


@register.simple_tag
@cache
def piece(number: int) -> SafeString:
    """A picture alone: what holds it says its name."""
    return format_html(
        '<svg class="piece {} {}" viewBox="0 0 100 100" aria-hidden="true"><use href="{}#{}-{}"/></svg>',
        "dark" if number & Trait.DARK else "light",
        "hollow" if number & Trait.HOLLOW else "solid",
        static("quarto/pieces.svg"),
        "square" if number & Trait.SQUARE else "round",
        "tall" if number & Trait.TALL else "short",
    )


@register.simple_tag
def pieces(*numbers: int) -> SafeString:
    """Named pieces side by side, as in a rule's example."""
    each = ((names.piece_name(number), piece(number)) for number in numbers)
    spans = format_html_join("", '<span role="img" aria-label="{}">{}</span>', each)
    return format_html('<div class="pieces wood">{}</div>', spans)
