"""`{% load table %}`: cards, suits, icons and avatars."""

import zlib
from functools import cache, lru_cache

from django import template
from django.templatetags.static import static
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from games.engine.cards import Card, Suit
from games.pages.faces import face_of, suit_sign

register = template.Library()


@register.simple_tag
def card(which: Card | str) -> SafeString:
    """`{% card "AH" %}`: a picture of the card, with its name for screen readers."""
    face = face_of(Card.parse(str(which)))
    return format_html('<span role="img" aria-label="{}">{}</span>', face.name, face.html)


@register.simple_tag
def cards(names: str, wins: str = "", barred: str = "") -> SafeString:
    """`{% cards "AH 7H 2S" wins="AH" barred="2S" %}`: a row of cards for an example."""
    marks = dict.fromkeys(wins.split(), "wins") | dict.fromkeys(barred.split(), "barred")
    items = format_html_join(
        "", '<li class="{}">{}</li>', ((marks.get(name, ""), card(name)) for name in names.split())
    )
    return format_html('<ul class="cards">{}</ul>', items)


@register.simple_tag
@cache
def suit(which: Suit | str | None) -> str:
    return suit_sign(Suit(which)) if which else ""


@register.simple_tag
@cache
def icon(name: str) -> SafeString:
    return format_html('<svg class="icon" aria-hidden="true"><use href="{}#{}"/></svg>', static("img/icons.svg"), name)


@register.simple_tag
@lru_cache(4096)
def avatar(name: str, is_bot: bool = False) -> SafeString:
    """A disc with the name's initial, in a colour that the name always has."""
    hue = zlib.crc32(name.encode()) % 360
    sign = icon("bot") if is_bot else name[:1].upper()
    return format_html('<span class="avatar" style="--hue:{}" aria-hidden="true">{}</span>', hue, sign)


@register.simple_tag
def spread(names: str) -> SafeString:
    """`{% spread "QH KH AH" %}`: a few cards fanned out, as decoration."""
    faces = [face_of(Card.parse(name)) for name in names.split()]
    places = ((str(index - (len(faces) - 1) / 2), face.html) for index, face in enumerate(faces))
    return format_html('<div class="spread-cards">{}</div>', format_html_join("", '<i style="--i:{}">{}</i>', places))
