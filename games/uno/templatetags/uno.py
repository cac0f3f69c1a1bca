"""`{% load uno %}`: cards by colour and value, and the colours' shapes and names."""

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from games.uno.deck import DECK, Color
from games.uno.faces import color_name, color_shape, face_of

register = template.Library()
register.filter("color_name", lambda color: color_name(Color(color)))
register.filter("color_shape", lambda color: color_shape(Color(color)))


@register.simple_tag
def uno_card(color: str, value: str) -> SafeString:
    """`{% uno_card "red" "7" %}`: a picture of the card, with its name for screen readers."""
    face = face_of(next(card for card in DECK if (card.color, card.value) == (color, value)))
    return format_html('<span role="img" aria-label="{}">{}</span>', face.name, face.html)
