"""The rule-of-thumb bots. They choose among the actions offered, even those that our rules would not offer."""

from collections.abc import Mapping, Sequence
from math import tanh
from random import Random

from games.engine.bots import Bot, Search, random_bot
from games.engine.cards import Card, Cards
from games.engine.seats import partner_of, team_of
from games.engine.tricks import PlayCard, cards_offered
from games.giretra.actions import Accept, Action, Announce, Bid
from games.giretra.cardplay import by_rule, count_of
from games.giretra.modes import Mode
from games.giretra.negotiation import Call, Multiplier, announcers, contract_of
from games.giretra.scoring import STAKES
from games.giretra.tricks import beats, winning
from games.giretra.view import View

#: What a card adds to a hand, by its strength in its suit, weakest first. An average card adds about nothing.
TRUMP_WORTH = (0.14, 0.14, 0.16, 0.18, 0.24, 0.28, 0.42, 0.72)
SIDE_WORTH = (-0.13, -0.13, -0.13, -0.13, -0.12, -0.10, -0.02, 0.12)
NO_TRUMPS_WORTH = (-0.15, -0.15, -0.14, -0.13, -0.10, -0.05, 0.16, 0.56)
ALL_TRUMPS_WORTH = (-0.17, -0.17, -0.15, -0.13, -0.08, -0.02, 0.16, 0.56)
#: What an announcement tells of the announcer's hand, on the same scale.
ANNOUNCEMENT_WORTH = 0.45
#: The edge that a double or a redouble must clear.
DOUBLING_MARGIN = 0.3


def easy(view: View, legal: Sequence[Action], rng: Random) -> Action:
    """Announces on a fine hand, never doubles, grabs any trick it can, and does not count cards."""
    if view.deal.contract:
        mode, plays, cards = view.deal.contract.mode, view.deal.trick, cards_offered(legal)
        takers = [card for card in cards if not plays or beats(mode, card, winning(mode, plays).card)]
        return PlayCard(rng.choice(takers) if takers else _cheapest(mode, cards))
    worths = {action: hand_worth(view.hand, action.mode) for action in legal if isinstance(action, Announce)}
    if worths and (Accept() not in legal or max(worths.values()) > 0.6):
        return max(worths, key=worths.__getitem__)
    return Accept() if Accept() in legal else rng.choice(legal)


def normal(view: View, legal: Sequence[Action], rng: Random) -> Action:
    """Bids for the contract that promises most, counts cards, draws trumps and feeds its partner."""
    assert view.seat is not None, "a bot has a seat"
    seat = view.seat
    if view.deal.contract:
        return PlayCard(by_rule(view, count_of(view), cards_offered(legal)))
    if bids := [action for action in legal if isinstance(action, Bid)]:
        return max(bids, key=lambda bid: _promise(view, seat, bid))
    return rng.choice(legal)


def hand_worth(hand: Cards, mode: Mode) -> float:
    side = {Mode.NO_TRUMPS: NO_TRUMPS_WORTH, Mode.ALL_TRUMPS: ALL_TRUMPS_WORTH}.get(mode, SIDE_WORTH)
    return sum((TRUMP_WORTH if card.suit is mode.trump else side)[mode.strength(card)] for card in hand)


def _promise(view: View, seat: int, bid: Bid) -> float:
    """The lead in match points to expect, should nothing more be said after this bid."""
    contract = contract_of((*view.deal.calls, Call(seat, bid)))
    if not contract:
        return 0
    edge = hand_worth(view.hand, contract.mode) + (0.08 if team_of(view.deal.opener) == team_of(seat) else -0.08)
    announcer = announcers(view.deal.calls).get(contract.mode, seat)
    if announcer != seat:
        edge += ANNOUNCEMENT_WORTH if announcer == partner_of(seat) else -ANNOUNCEMENT_WORTH
    if contract.mode is Mode.ALL_TRUMPS and contract.multiplier is Multiplier.NORMAL:
        # The announcers share a win but bear a loss in full.
        edge += -0.3 if contract.team == team_of(seat) else 0.3
    if not isinstance(bid, Accept):
        edge -= 0.1 if isinstance(bid, Announce) else DOUBLING_MARGIN
    return tanh(edge) * STAKES[contract.mode] * contract.multiplier


def _cost(mode: Mode, card: Card) -> int:
    return mode.points([card]) + mode.strength(card) + (8 if card.suit is mode.trump else 0)


def _cheapest(mode: Mode, cards: Sequence[Card]) -> Card:
    return min(cards, key=lambda card: _cost(mode, card))


BOTS: Mapping[str, Bot] = {"random": random_bot, "easy": easy, "normal": normal, "hard": Search("games.giretra.search")}
