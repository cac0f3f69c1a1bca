"""What an attentive player remembers of the others: which cards they drew on, and so probably could not follow."""

from dataclasses import dataclass, replace

from games.uno.deck import Card, Color, Value

#: Older misses tell little more, and a state must not grow with the game.
REMEMBERED = 4


@dataclass(frozen=True, slots=True)
class Miss:
    """A player drew on this colour and value, and still holds at least `held` of the cards they had then."""

    color: Color
    value: Value
    held: int


#: One player's misses, oldest first. The cards held at one miss are among those held at every later one.
Misses = tuple[Miss, ...]


def after_draw(misses: Misses, miss: Miss) -> Misses:
    return (*misses, miss)[-REMEMBERED:]


def after_play(misses: Misses, card: Card, cards_left: int) -> Misses:
    """A card that would have followed a miss was drawn after it. Any other may be one of those held then."""
    drawn_after = max((index for index, miss in enumerate(misses) if card.matches(miss.color, miss.value)), default=-1)
    kept = (replace(miss, held=min(miss.held - (index > drawn_after), cards_left)) for index, miss in enumerate(misses))
    return tuple(miss for miss in kept if miss.held)
