from django import template

from games.coach.hints import is_alone_with_bots
from games.pages.drawing import page_of
from games.registry import GameType

register = template.Library()

register.filter("is_alone_with_bots", is_alone_with_bots)


@register.filter
def in_words(action: str, game: GameType) -> str:
    return page_of(game).describe(action)
