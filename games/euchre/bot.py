"""Euchre's bots. `easy` counts trumps and grabs tricks; `normal` plays by a club player's rules of thumb."""

from collections.abc import Mapping, Sequence
from random import Random

from games.engine.bots import Bot, Search, random_bot
from games.engine.cards import Card, Cards, Suit, without
from games.engine.seats import partner_of, team_of
from games.engine.tricks import Play, PlayCard, cards_offered
from games.euchre.actions import Action, Call, Defend, Discard, Farm, Pass
from games.euchre.deck import DECK, in_suit, power, suit_of, winning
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
            sure = sum(_is_master(view, card) for card in in_suit(view.hand, trump, trump))
            return Defend(alone=sure >= TRICKS_TO_MAKE and alone_can_pay(view, trump))
        case _:
            return PlayCard((_follow if view.deal.trick else _lead)(view, cards_offered(legal)))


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


def _lead(view: View, cards: Cards) -> Card:
    """Makers draw trumps; then cash what is high; then lead low from the shortest side suit."""
    contract = view.deal.agreed
    trump = contract.trump
    trumps = in_suit(cards, trump, trump)
    others = without(cards, *trumps)
    if not others:
        return _highest(trumps, trump)
    if trumps and team_of(view.player) == team_of(contract.maker) and in_suit(_unseen(view), trump, trump):
        top = _highest(trumps, trump)
        opening = not view.deal.tricks
        if (_is_master(view, top) and (opening or len(trumps) > 1)) or (opening and view.player != contract.maker):
            return top
        if len(trumps) >= 3:
            return top if contract.alone else _lowest(trumps, trump)
    if masters := tuple(card for card in others if _is_master(view, card)):
        return max(masters, key=lambda card: len(in_suit(_unseen(view), card.suit, trump)))
    return _cheapest(view, others)


def _follow(view: View, cards: Cards) -> Card:
    """Leave partner a trick that is safe; else win as cheaply as will hold; else throw the least useful card."""
    contract, trick = view.deal.agreed, view.deal.trick
    trump, best = contract.trump, winning(trick, contract.trump)
    last = len(trick) + 1 >= len(contract.players(view.player))
    winners = _winners(view, cards)
    ruffed = suit_of(best.card, trump) is not suit_of(trick[0].card, trump)
    if not winners or (best.seat == partner_of(view.player) and (last or ruffed or _is_master(view, best.card))):
        return _cheapest(view, cards)
    if last or suit_of(winners[0], trump) is not suit_of(trick[0].card, trump):
        return _lowest(winners, trump)
    top = _highest(winners, trump)
    if best.seat == partner_of(view.player) and not _is_master(view, top):
        return _cheapest(view, cards)
    return top


def _cheapest(view: View, cards: Cards) -> Card:
    """The card that is least missed: no trump, no master, and from a short suit, to be able to ruff it."""
    trump = view.deal.agreed.trump

    def cost(card: Card) -> tuple[bool, bool, int]:
        suit = suit_of(card, trump)
        return suit is trump, _is_master(view, card), power(card, trump) + 2 * len(in_suit(view.hand, suit, trump))

    return min(cards, key=cost)


def _unseen(view: View) -> Cards:
    """The cards that another player might hold."""
    deal = view.deal
    played = (play.card for play in deal.plays)
    gone = {*view.hand, *view.farmed, view.discard, *played, None if deal.picked_up else deal.turned}
    return tuple(card for card in DECK if card not in gone)


def _is_master(view: View, card: Card) -> bool:
    trump = view.deal.agreed.trump
    rivals = in_suit(_unseen(view), suit_of(card, trump), trump)
    return all(power(rival, trump) <= power(card, trump) for rival in rivals)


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
