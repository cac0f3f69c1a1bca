"""Euchre's bots. `easy` counts trumps and grabs tricks; `normal` plays by a club player's rules of thumb."""

from collections.abc import Mapping, Sequence
from random import Random

from games.engine.bots import Bot, Search, random_bot
from games.engine.cards import Card, Cards, Suit
from games.engine.tricks import Play, PlayCard, cards_offered
from games.euchre.actions import Action, Call, Defend, Discard, Farm, Pass
from games.euchre.cardplay import by_rule, count_of
from games.euchre.deck import in_suit, power, winning
from games.euchre.judgement import ENOUGH_ALONE, ENOUGH_TO_CALL, alone_can_pay, best_discard, prospects
from games.euchre.scoring import TRICKS_TO_MAKE
from games.euchre.state import Phase
from games.euchre.view import View


def easy(view: View, legal: Sequence[Action], rng: Random) -> Action:
    if view.deal.phase is Phase.BIDDING:
        lengths = {suit: len(in_suit(view.hand, suit, suit)) for suit in _suits(legal)}
        longest = max(lengths, key=lengths.__getitem__)
        call = Call(longest, alone=Call(longest) not in legal)
        if lengths[longest] >= (4 if call.alone else 3) or Pass() not in legal:
            return call
        return next((action for action in legal if isinstance(action, Farm)), Pass())
    trump = view.deal.agreed.trump
    if view.deal.phase is Phase.DISCARD:
        return Discard(_lowest(view.hand, trump))
    if view.deal.phase is Phase.DEFENCE:
        return Defend(alone=False)
    cards = cards_offered(legal)
    winners = _winners(view, cards)
    return PlayCard(_highest(winners, trump) if winners else rng.choice(cards))


def normal(view: View, legal: Sequence[Action], rng: Random) -> Action:
    match view.deal.phase:
        case Phase.BIDDING:
            return _bid(view, legal)
        case Phase.DISCARD:
            return Discard(best_discard(view.hand, view.deal.agreed.trump))
        case Phase.DEFENCE:
            trump = view.deal.agreed.trump
            sure = sum(map(count_of(view).is_master, in_suit(view.hand, trump, trump)))
            return Defend(alone=sure >= TRICKS_TO_MAKE and alone_can_pay(view, trump))
        case _:
            return PlayCard(by_rule(view, count_of(view), cards_offered(legal)))


def _bid(view: View, legal: Sequence[Action]) -> Action:
    def value(suit: Suit, alone: bool = False) -> float:
        return prospects(view.hand, view.player, view.deal, suit, alone)

    suit = max(_suits(legal), key=value)
    is_strong = value(suit, alone=True) >= ENOUGH_ALONE
    if Call(suit) not in legal:
        return Call(suit, alone=True) if is_strong else _farm_or_pass(view, legal)
    if value(suit) < ENOUGH_TO_CALL and Pass() in legal:
        return _farm_or_pass(view, legal)
    return Call(suit, alone=is_strong and alone_can_pay(view, suit))


def _farm_or_pass(view: View, legal: Sequence[Action]) -> Action:
    """Any three cards are likely to be better than nines and tens. It keeps those of the turned suit if it can."""
    farms = [action for action in legal if isinstance(action, Farm)]
    if not farms:
        return Pass()
    return min(farms, key=lambda farm: sum(power(card, view.deal.turned.suit) for card in farm.cards))


def _winners(view: View, cards: Cards) -> Cards:
    """Those of the cards that would be winning the trick so far."""
    trick, trump = view.deal.trick, view.deal.agreed.trump
    return tuple(card for card in cards if winning((*trick, Play(view.player, card)), trump).card == card)


def _highest(cards: Cards, trump: Suit) -> Card:
    return max(cards, key=lambda card: power(card, trump))


def _lowest(cards: Cards, trump: Suit) -> Card:
    return min(cards, key=lambda card: power(card, trump))


def _suits(legal: Sequence[Action]) -> list[Suit]:
    return [action.suit for action in legal if isinstance(action, Call) and action.alone]


BOTS: Mapping[str, Bot] = {"random": random_bot, "easy": easy, "normal": normal, "hard": Search("games.euchre.search")}
