"""Bots that decide by rules of thumb: `easy` as a beginner does, `normal` as someone who has played for a while."""

from collections.abc import Mapping, Sequence
from random import Random

from games.engine.bots import Bot, Search, random_bot
from games.engine.cards import Card, Cards, Rank, Suit
from games.engine.tricks import PlayCard, cards_offered
from games.sobesobe.actions import Action, CallTrump, Decide, Exchange, Look
from games.sobesobe.cardplay import by_rule, count_of
from games.sobesobe.deck import strength
from games.sobesobe.state import MOST_EXCHANGED, Phase
from games.sobesobe.view import View

#: Roughly the chance that a card takes a trick, from the Two up to the Ace.
_AS_TRUMP = (0.35, 0.37, 0.4, 0.43, 0.47, 0.52, 0.6, 0.7, 0.85, 1.0)
_AS_SIDE_CARD = (0.0, 0.0, 0.0, 0.0, 0.01, 0.02, 0.04, 0.08, 0.16, 0.33)
#: The least promise in two cards that is worth the risk of a penalty, by the number of opponents expected.
_WORTH_PLAYING = {1: 0.0, 2: 0.0, 3: 0.1, 4: 0.3}
#: Hearts doubles the stakes, which favours good cards and punishes bad ones.
_WORTH_DOUBLING = 0.6
#: With a rival this close to home, and this far ahead, only a blind call can still catch up.
_ALMOST_HOME = 3
_FAR_BEHIND = 10


def easy(view: View, legal: Sequence[Action], rng: Random) -> Action:
    """Names the suit of its best card, always plays, swaps its small cards, and counts nothing."""
    match view.phase:
        case Phase.TRUMP_SELECTION:
            return CallTrump(max(view.hand, key=strength).suit) if view.looked else Look()
        case Phase.PLAYER_DECISIONS:
            return Decide(plays=True)
        case Phase.CARD_EXCHANGE:
            return Exchange(_worst_side_cards(view, below=Rank.JACK))
    return rng.choice(legal)


def normal(view: View, legal: Sequence[Action], rng: Random) -> Action:
    match view.phase:
        case Phase.TRUMP_SELECTION:
            return CallTrump(best_suit(view.hand)) if view.looked else _look_or_gamble(view)
        case Phase.PLAYER_DECISIONS:
            return Decide(plays=hand_promise(view.hand, view.trump) >= promise_needed(view, view.seat))
        case Phase.CARD_EXCHANGE:
            return Exchange(_worst_side_cards(view, below=Rank.SEVEN if len(view.players) == 2 else Rank.ACE))
    return PlayCard(by_rule(view, count_of(view), cards_offered(legal)))


def _promise(card: Card, trump: Suit | None) -> float:
    return (_AS_TRUMP if card.suit is trump else _AS_SIDE_CARD)[strength(card)]


def hand_promise(hand: Cards, trump: Suit | None) -> float:
    """Roughly how many tricks the cards take."""
    return sum(_promise(card, trump) for card in hand)


def _look_or_gamble(view: View) -> Action:
    own, best = view.seats[view.party].points, min(seat.points for seat in view.seats)
    return CallTrump(Suit.HEARTS, blind=True) if best <= _ALMOST_HOME and own - best >= _FAR_BEHIND else Look()


def best_suit(hand: Cards) -> Suit:
    def appeal(suit: Suit) -> float:
        promise = hand_promise(hand, suit)
        return promise + (promise - _WORTH_DOUBLING) / 4 if suit is Suit.HEARTS else promise

    return max(Suit, key=appeal)


def promise_needed(view: View, seat: int | None) -> float:
    """The least in its first two cards with which the seat comes in."""
    others = [known for other, known in enumerate(view.seats) if other != seat]
    if min(known.points for known in others) <= (view.trick_value or 1):
        return 0  # One trick ends the game, so there is no better round to wait for.
    return _WORTH_PLAYING[sum(known.plays is not False for known in others)]


def _worst_side_cards(view: View, below: Rank) -> Cards:
    side_cards = [card for card in view.hand if card.suit is not view.trump]
    poor = [card for card in side_cards if strength(card) < strength(Card(below, card.suit))]
    return tuple(sorted(poor, key=strength)[:MOST_EXCHANGED])


BOTS: Mapping[str, Bot] = {
    "random": random_bot,
    "easy": easy,
    "normal": normal,
    "hard": Search("games.sobesobe.search"),
}
