"""The plays that make a partner wince, and the card that a regular would have played instead."""

from enum import StrEnum

from games.engine.cards import Card, Cards
from games.engine.counting import Count

#: From this many points, a card is one that nobody throws to the other side while they hold a small one.
COUNTER = 10


class Waste(StrEnum):
    HIGH_LOSER = "needlessly high loser"
    POINTS_THROWN = "points thrown to the opponents"
    PARTNER_RUFFED = "ruff of partner's winner"
    PARTNER_OVERTAKEN = "overtaking of partner's winner"


def waste_in(count: Count, card: Card, cards: Cards) -> tuple[Waste, Card] | None:
    """What is wrong with playing `card` when `cards` are allowed, if anything is, and the plain alternative."""
    if not count.trick:
        return None
    side_cards = [other for other in cards if not count.is_trump(other)]
    is_partners = count.partner_is_winning and (not count.behind or count.is_master(count.best.card))
    if is_partners and count.is_trump(card) and side_cards:
        return Waste.PARTNER_RUFFED, count.lowest(side_cards)
    lowest = count.lowest(count.in_suit(cards, count.suit_of(card)))
    if count.takers([card]):
        # A card that has points may go over partner's to bring them home.
        is_needless = is_partners and not count.behind and not count.points(card) and not count.takers([lowest])
        return (Waste.PARTNER_OVERTAKEN, lowest) if is_needless else None
    if lowest != card and count.points(lowest) == count.points(card):
        return Waste.HIGH_LOSER, lowest
    if count.partner_is_winning or count.partner_is_behind:
        return None
    if lowest != card:
        return Waste.POINTS_THROWN, lowest
    small = [other for other in side_cards if count.points(other) < COUNTER]
    return (Waste.POINTS_THROWN, count.lowest(small)) if small and count.points(card) >= COUNTER else None
