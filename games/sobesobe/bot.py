"""Bots that decide by rules of thumb: `easy` as a beginner does, `normal` as someone who has played for a while."""

from collections.abc import Mapping, Sequence
from random import Random

from games.engine.bots import Bot, Search, random_bot
from games.engine.cards import Card, Cards, Rank, Suit, of_suit
from games.engine.tricks import PlayCard, cards_offered
from games.sobesobe.actions import Action, CallTrump, Decide, Exchange, Look
from games.sobesobe.deck import DECK, beats, strength, winning
from games.sobesobe.state import HAND_SIZE, MOST_EXCHANGED, Phase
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
            return _name_trump(view) if view.looked else _look_or_gamble(view)
        case Phase.PLAYER_DECISIONS:
            return Decide(plays=_is_worth_playing(view))
        case Phase.CARD_EXCHANGE:
            return Exchange(_worst_side_cards(view, below=Rank.SEVEN if len(view.players) == 2 else Rank.ACE))
    cards = cards_offered(legal)
    return PlayCard(_follow(view, cards) if view.trick else _lead(view, cards))


def _promise(card: Card, trump: Suit | None) -> float:
    return (_AS_TRUMP if card.suit is trump else _AS_SIDE_CARD)[strength(card)]


def _look_or_gamble(view: View) -> Action:
    own, best = view.seats[view.party].points, min(seat.points for seat in view.seats)
    return CallTrump(Suit.HEARTS, blind=True) if best <= _ALMOST_HOME and own - best >= _FAR_BEHIND else Look()


def _name_trump(view: View) -> Action:
    def appeal(suit: Suit) -> float:
        promise = sum(_promise(card, suit) for card in view.hand)
        return promise + (promise - _WORTH_DOUBLING) / 4 if suit is Suit.HEARTS else promise

    return CallTrump(max(Suit, key=appeal))


def _is_worth_playing(view: View) -> bool:
    others = [known for seat, known in enumerate(view.seats) if seat != view.seat]
    if min(known.points for known in others) <= (view.trick_value or 1):
        return True  # One trick ends the game, so there is no better round to wait for.
    opponents = sum(known.plays is not False for known in others)
    return sum(_promise(card, view.trump) for card in view.hand) >= _WORTH_PLAYING[opponents]


def _worst_side_cards(view: View, below: Rank) -> Cards:
    side_cards = [card for card in view.hand if card.suit is not view.trump]
    poor = [card for card in side_cards if strength(card) < strength(Card(below, card.suit))]
    return tuple(sorted(poor, key=strength)[:MOST_EXCHANGED])


def _is_master(view: View, card: Card) -> bool:
    """Whether no higher card of its suit can be in another hand."""
    played = [play.card for plays in (view.trick, *(trick.plays for trick in view.tricks)) for play in plays]
    seen = {*view.hand, *view.discards, *played}
    return all(other in seen for other in of_suit(DECK, card.suit) if strength(other) > strength(card))


def _cheapest(view: View, cards: Cards) -> Card:
    return min(cards, key=lambda card: (card.suit is view.trump, strength(card)))


def _lead(view: View, cards: Cards) -> Card:
    """Draw trumps from strength. Otherwise keep them for ruffing, and try the best side card."""
    trumps = tuple(card for card in cards if card.suit is view.trump)
    side_cards = tuple(card for card in cards if card not in trumps)
    if not trumps:
        return max(side_cards, key=strength)
    top = max(trumps, key=strength)
    if _is_master(view, top) and (len(trumps) > 1 or len(view.tricks) >= HAND_SIZE - 2):
        return top
    return max(side_cards, key=strength) if side_cards else _cheapest(view, trumps)


def _follow(view: View, cards: Cards) -> Card:
    """Win as cheaply as will hold, or else throw the least useful card."""
    assert view.trump is not None
    best = winning(view.trick, view.trump).card
    winners = tuple(card for card in cards if beats(card, best, view.trump))
    if not winners:
        return _cheapest(view, cards)
    is_last = len(view.trick) == len(view.players) - 1
    if is_last or winners[0].suit is not view.trick[0].card.suit:
        return _cheapest(view, winners)
    masters = tuple(card for card in winners if _is_master(view, card))
    if masters or winners[0].suit is view.trump:
        return _cheapest(view, masters or winners)
    return max(winners, key=strength)


BOTS: Mapping[str, Bot] = {
    "random": random_bot,
    "easy": easy,
    "normal": normal,
    "hard": Search("games.sobesobe.search"),
}
