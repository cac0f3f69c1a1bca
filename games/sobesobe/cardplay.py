"""Which card someone who has played for a while would play, by rules of thumb."""

from games.engine.cards import Card, Cards, without
from games.engine.counting import Count
from games.sobesobe.deck import DECK, strength
from games.sobesobe.state import Ruleset
from games.sobesobe.view import View


def count_of(view: View) -> Count:
    assert view.seat is not None, "a player has a seat"
    tricks = tuple(trick.plays for trick in view.tricks)
    seen = {*view.hand, *view.discards, *(play.card for plays in (*tricks, view.trick) for play in plays)}
    return Count(
        seat=view.seat,
        partner=None,
        players=view.players,
        hand=view.hand,
        unseen=tuple(card for card in DECK if card not in seen),
        tricks=tricks,
        trick=view.trick,
        trump=view.trump,
        strength=strength,
        must_ruff=view.ruleset is Ruleset.TRADITIONAL,
    )


def by_rule(view: View, count: Count, cards: Cards) -> Card:
    return _follow(view, count, cards) if count.trick else _lead(count, cards)


def _lead(count: Count, cards: Cards) -> Card:
    """Draw trumps from strength. Otherwise keep them for ruffing, and try the best side card that may get through."""
    trumps = count.in_suit(cards, count.trump)
    side_cards = without(cards, *trumps)
    if trumps:
        top = count.highest(trumps)
        if count.is_sure(top) and (len(trumps) > 1 or len(count.hand) <= 2 or not count.trumps_against):
            return top
        if not side_cards:
            return count.lowest(trumps)
    return max(side_cards, key=lambda card: (not count.ruffers(card.suit), -len(count.above(card)), strength(card)))


def _follow(view: View, count: Count, cards: Cards) -> Card:
    """Win as cheaply as will hold, or else throw the least useful card."""
    takers = count.takers(cards)
    if not takers:
        return _least_missed(count, cards)
    if not count.behind:
        return count.lowest(takers)
    if takers[0].suit is not count.led:
        sure = [card for card in takers if count.is_sure(card)]
        return count.lowest(sure if len(sure) > 1 and count.ruffers(count.led) else takers)
    if masters := [card for card in takers if count.is_master(card)]:
        return count.lowest(masters)
    if count.led is count.trump:
        return count.lowest(takers)
    return count.lowest_equal(count.highest(takers), takers)


def _least_missed(count: Count, cards: Cards) -> Card:
    """The side card that most unseen cards beat."""
    return min(cards, key=lambda card: (count.is_trump(card), -len(count.above(card)), strength(card)))
