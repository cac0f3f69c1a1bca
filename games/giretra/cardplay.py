"""Which card a regular would play, by rules of thumb."""

from games.engine.cards import Card, Cards, Rank
from games.engine.counting import Count
from games.engine.seats import partner_of, team_of
from games.giretra.deck import DECK
from games.giretra.negotiation import Contract
from games.giretra.state import SEATS
from games.giretra.view import View

#: What it costs to part with a card, beside its points and its strength, if it is a trump, a master or a guard.
TRUMP_COST, MASTER_COST, GUARD_COST = 8, 8, 7


def count_of(view: View) -> Count:
    assert view.seat is not None, "a player has a seat"
    mode, seen = _contract(view).mode, {*view.hand, *view.deal.played}
    return Count(
        seat=view.seat,
        partner=partner_of(view.seat),
        players=tuple(range(SEATS)),
        hand=view.hand,
        unseen=tuple(card for card in DECK if card not in seen),
        tricks=tuple(trick.plays for trick in view.deal.tricks),
        trick=view.deal.trick,
        trump=mode.trump,
        strength=mode.strength,
        points=lambda card: mode.points([card]),
        must_ruff=mode.is_colour,
    )


def by_rule(view: View, count: Count, cards: Cards) -> Card:
    if count.trick:
        return _follow(count, cards)
    return _lead(count, cards, is_making=_contract(view).team == team_of(count.seat))


def _contract(view: View) -> Contract:
    assert view.deal.contract is not None, "the negotiation is over"
    return view.deal.contract


def _lead(count: Count, cards: Cards, *, is_making: bool) -> Card:
    """Announcers draw trumps while an opponent may have one; then cash what will hold."""
    trumps = count.in_suit(cards, count.trump)
    if trumps and count.trumps_against:
        top = count.highest(trumps)
        if count.is_master(top) and (is_making or len(trumps) >= len(count.trumps_against)):
            return top
    if safe := [card for card in cards if not count.is_trump(card) and _holds(count, card)]:
        return max(safe, key=lambda card: (count.length(card), count.strength(card)))
    # A low card from a long suit gives away least, and may set the rest of that suit up.
    return min(cards, key=lambda card: _cost(count, card) - count.length(card))


def _follow(count: Count, cards: Cards) -> Card:
    if count.partner_is_winning and _holds(count, count.best.card):
        return _gift(count, cards)
    if sure := [card for card in count.takers(cards) if _holds(count, card)]:
        # Bank the points of a card that would not win a later trick.
        spare = [card for card in sure if not count.is_master(card) and card.rank is not Rank.NINE]
        return max(spare, key=lambda card: (count.points(card), -count.strength(card))) if spare else count.lowest(sure)
    return _least_missed(count, cards)


def _gift(count: Count, cards: Cards) -> Card:
    """The most points for partner's trick. A master is worth keeping where nobody can trump it."""
    gifts = [card for card in cards if not count.is_trump(card) and (count.trumps_against or not count.is_master(card))]
    if not any(map(count.points, gifts)):
        return _least_missed(count, cards)
    return max(gifts, key=lambda card: (not count.is_master(card) or count.length(card) > 1, count.points(card)))


def _holds(count: Count, card: Card) -> bool:
    """Whether the card is likely to keep the trick against the opponents who have yet to play."""
    if count.is_sure(card):
        return True
    led = count.led or card.suit
    if count.ruffers(led) or len(count.in_suit(count.unseen, led)) <= 1:
        return False
    return card.suit is not led or not count.may_hold(count.behind, led) or count.is_master(card)


def _cost(count: Count, card: Card) -> int:
    is_guard = count.length(card) == 2 and count.guarded_by(card) is not None
    extras = TRUMP_COST * count.is_trump(card) + MASTER_COST * count.is_master(card) + GUARD_COST * is_guard
    return count.points(card) + count.strength(card) + extras


def _least_missed(count: Count, cards: Cards) -> Card:
    return min(cards, key=lambda card: _cost(count, card))
