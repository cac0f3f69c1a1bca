from dataclasses import replace
from itertools import combinations, islice

from games.euchre.actions import ACTIONS, Farm
from games.euchre.bot import BOTS
from games.euchre.deck import DECK
from games.euchre.rules import RULES
from tests.games.specimens import Specimen


def contents(state):
    deal = state.deal
    lying = [state.discard, None if deal.picked_up else deal.turned, *(play.card for play in deal.plays)]
    return [*(card for hand in state.hands for card in hand), *state.kitty, *filter(None, lying)]


def hidden(state, viewer):
    """The cards whose place the viewer does not know. A picked-up card may be in the dealer's hand or discarded."""
    discard = [state.discard] if state.discard and viewer != state.deal.dealer else []
    kitty = () if has_farmed(state, viewer) else state.kitty
    return [*(card for seat, hand in enumerate(state.hands) if seat != viewer for card in hand), *kitty, *discard]


def has_farmed(state, viewer):
    return viewer is not None and viewer == state.deal.farmer


def candidates(state):
    hand = state.hands[state.deal.turn or 0]
    return [*ACTIONS, *map(Farm.of, [hand[:2], DECK[:3], *combinations(hand, 3)])]


def scramble(state, viewer, rng):
    cards = hidden(state, viewer)
    rng.shuffle(cards)
    pile = iter(cards)
    hands = tuple(hand if seat == viewer else tuple(islice(pile, len(hand))) for seat, hand in enumerate(state.hands))
    kitty = state.kitty if has_farmed(state, viewer) else tuple(islice(pile, 3))
    return replace(state, hands=hands, kitty=kitty, discard=next(pile, state.discard))


SPECIMEN = Specimen(
    rules=RULES,
    bots=BOTS,
    setups=[(4, {}), (4, {"stickTheDealer": True})],
    pack=DECK,
    contents=contents,
    candidates=candidates,
    scramble=scramble,
    secrets=lambda state, viewer: set(hidden(state, viewer)) - {state.deal.turned},
)
