from dataclasses import replace
from itertools import chain, islice

from games.uno.actions import Draw, Pass, Play
from games.uno.bot import BOTS
from games.uno.deck import DECK, Color
from games.uno.rules import RULES
from tests.games.specimens import Specimen


def contents(state):
    return [*chain(*state.hands), *state.draw_pile, *state.discards]


def candidates(state):
    plays = [Play(card, color) for card in DECK for color in (None, Color.BLUE) if card.is_wild or not color]
    return [Draw(), Pass(), *plays, *(Play(card, Color.RED) for card in DECK[::9])]


def secrets(state, viewer):
    return [*state.draw_pile, *(card for seat, hand in enumerate(state.hands) if seat != viewer for card in hand)]


def scramble(state, viewer, rng):
    hidden = secrets(state, viewer)
    cards = iter(rng.sample(hidden, len(hidden)))
    hands = [hand if seat == viewer else tuple(islice(cards, len(hand))) for seat, hand in enumerate(state.hands)]
    return replace(state, hands=tuple(hands), draw_pile=tuple(cards))


SPECIMEN = Specimen(RULES, BOTS, [(2, {}), (10, {})], DECK, contents, candidates, scramble, secrets)
