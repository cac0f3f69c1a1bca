"""Chosen deals. Seat 3 deals, so seat 0 bids and leads first."""

from dataclasses import replace
from random import Random

from games.engine.cards import Card, without
from games.engine.chance import FreshChance
from games.euchre.deck import DECK
from games.euchre.rules import RULES
from games.euchre.state import Deal, Phase, State


def cards(text):
    return tuple(Card.parse(word) for word in text.split())


def dealt(*hands, turned, **fields):
    """A deal about to be bid. Hands that are short or left out are filled from the rest of the deck."""
    held = [cards(hand) for hand in (*hands, "", "", "", "")[:4]]
    rest = list(without(DECK, Card.parse(turned), *(card for hand in held for card in hand)))
    Random(0).shuffle(rest)
    full = tuple((*hand, *(rest.pop() for _ in range(5 - len(hand)))) for hand in held)
    return replace(State(Deal(3, Card.parse(turned), Phase.BIDDING, 0), full, tuple(rest)), **fields)


def step(state, text):
    (seat,) = RULES.to_act(state)
    action = RULES.parse(text)
    RULES.check(state, seat, action)
    return RULES.apply(state, seat, action, FreshChance(Random(0)))


def after(state, *texts):
    for text in texts:
        state, _ = step(state, text)
    return state


def legal(state):
    return [str(action) for action in RULES.legal_actions(state, state.deal.turn)]


def played_out(state):
    """Every seat plays its first legal card, to the end of the deal."""
    deals = len(state.sheet)
    while len(state.sheet) == deals:
        state = after(state, legal(state)[0])
    return state


def choice(bot, state):
    seat = state.deal.turn
    return str(bot(RULES.view(state, seat), RULES.legal_actions(state, seat), Random(0)))


def from_deck(deck):
    """The deal that the shadow server's list of 24 cards describes."""
    return dealt(*(" ".join(map(str, deck[first : first + 5])) for first in range(0, 20, 5)), turned=str(deck[20]))
