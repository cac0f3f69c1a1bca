"""Which card a club player would play, by rules of thumb."""

from functools import partial

from games.engine.cards import Card, Cards, without
from games.engine.counting import Count
from games.engine.seats import partner_of, team_of
from games.euchre.deck import DECK, power, suit_of
from games.euchre.scoring import TRICKS_TO_MAKE
from games.euchre.view import View


def count_of(view: View) -> Count:
    deal, contract = view.deal, view.deal.agreed
    played = (play.card for play in deal.plays)
    gone = {*view.hand, *view.farmed, view.discard, *played, None if deal.picked_up else deal.turned}
    return Count(
        seat=view.player,
        partner=partner_of(view.player),
        players=contract.players(view.player),
        hand=view.hand,
        unseen=tuple(card for card in DECK if card not in gone),
        tricks=tuple(trick.plays for trick in deal.tricks),
        trick=deal.trick,
        trump=contract.trump,
        strength=partial(power, trump=contract.trump),
        suit_of=partial(suit_of, trump=contract.trump),
    )


def by_rule(view: View, count: Count, cards: Cards) -> Card:
    return (_follow if count.trick else _lead)(view, count, cards)


def is_making(view: View) -> bool:
    return team_of(view.player) == team_of(view.deal.agreed.maker)


def tricks_needed(view: View) -> int:
    """To make the point, or to euchre the makers."""
    return TRICKS_TO_MAKE - view.deal.tricks_won[team_of(view.player)]


def _lead(view: View, count: Count, cards: Cards) -> Card:
    """Makers draw trumps; then cash what is high; then lead low from the shortest side suit."""
    trumps = count.in_suit(cards, count.trump)
    others = without(cards, *trumps)
    if not others:
        return count.highest(trumps)
    if trumps and (trump := _trump_lead(view, count, trumps, others)):
        return trump
    unruffed = tuple(card for card in others if not count.ruffers(card.suit)) or others
    if masters := [card for card in unruffed if count.is_master(card)]:
        return max(masters, key=lambda card: (len(count.in_suit(count.unseen, card.suit)), count.strength(card)))
    if view.deal.agreed.alone and is_making(view):
        return count.highest(others)
    return _least_missed(count, unruffed)


def _trump_lead(view: View, count: Count, trumps: Cards, others: Cards) -> Card | None:
    contract, top = view.deal.agreed, count.highest(trumps)
    is_alone = contract.alone and is_making(view)
    if not count.trumps_against:
        # A loner runs the trumps and keeps the loser for last: the defenders may throw the card that beats it.
        return top if is_alone and len(others) == 1 else None
    if count.is_master(top) and all(map(count.is_master, others)):
        return top
    if not is_making(view):
        return None
    is_first_round = all(not count.is_trump(plays[0].card) for plays in count.tricks)
    if view.player != contract.maker and is_first_round:
        return top
    if count.is_master(top) and (not count.tricks or len(trumps) > 1 or (is_alone and tricks_needed(view) <= 1)):
        return top
    if len(trumps) >= TRICKS_TO_MAKE:
        return top if is_alone else count.lowest(trumps)
    return None


def _follow(view: View, count: Count, cards: Cards) -> Card:
    """Leave partner a trick that is safe; else win as cheaply as will hold; else throw the least useful card."""
    takers, best = count.takers(cards), count.best.card
    if not takers:
        return _least_missed(count, cards)
    if count.partner_is_winning and (
        count.is_sure(best) or count.is_master(best) or count.suit_of(best) is not count.led
    ):
        return _least_missed(count, cards)
    if not count.behind:
        return count.lowest(takers)
    if count.suit_of(takers[0]) is not count.led:
        return _ruff(view, count, cards, takers)
    top = count.highest(takers)
    if not count.is_master(top):
        is_guarded_trump = count.is_trump(top) and count.guarded_by(count.lowest(cards))
        if count.partner_is_winning or is_guarded_trump:
            return _least_missed(count, cards)
    return count.lowest_equal(top, takers)


def _ruff(view: View, count: Count, cards: Cards, takers: Cards) -> Card:
    """With an opponent still to play: low, unless a high trump can be spared or the low one is a guard."""
    low, contract = count.lowest(takers), view.deal.agreed
    if sure := [card for card in takers if count.is_sure(card)]:
        can_spare = is_making(view) and len(sure) > min(len(count.trumps_against), len(count.hand) - 2)
        if can_spare or (count.ruffers(count.led) and (len(sure) > 1 or tricks_needed(view) == 1)):
            return count.lowest(sure)
    side_cards = without(cards, *count.in_suit(cards, count.trump))
    if contract.alone and contract.maker in count.behind and count.guarded_by(low) and side_cards:
        return _least_missed(count, side_cards)
    return low


def _least_missed(count: Count, cards: Cards) -> Card:
    """No trump and no master. With a trump to ruff with, shorten a suit; without one, keep a King's guard."""
    can_ruff = bool(count.in_suit(count.hand, count.trump))

    def cost(card: Card) -> tuple[bool, bool, int]:
        shape = 2 * count.length(card) if can_ruff else 2 * (count.length(card) == 2 and bool(count.guarded_by(card)))
        return count.is_trump(card), count.is_master(card), count.strength(card) + shape

    return min(cards, key=cost)
