from typing import Any
from zlib import crc32

from django import template

from games.coach.hints import is_alone_with_bots
from games.pages.board import Board
from games.pages.drawing import page_of
from games.pages.page import Sight
from games.registry import GameType

register = template.Library()

register.filter("is_alone_with_bots", is_alone_with_bots)


@register.filter
def in_words(action: str, game: GameType) -> str:
    return page_of(game).describe(action)


@register.filter
def question_key(sight: Sight[Any], board: Board) -> str:
    """The same for as long as the viewer has the same cards and the same moves to choose from."""
    return f"{crc32(repr([sight.legal, [held.face.key for held in board.hand]]).encode()):x}"
