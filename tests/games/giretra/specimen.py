from dataclasses import replace

from games.giretra.actions import ACTIONS, Cut
from games.giretra.bot import BOTS
from games.giretra.deck import DECK
from games.giretra.rules import RULES
from tests.games.specimens import Specimen


def contents(state):
    return [*state.stock, *(card for hand in state.hands for card in hand), *state.deal.played]


def secrets(state, viewer):
    return [*state.stock, *(card for seat, hand in enumerate(state.hands) if seat != viewer for card in hand)]


def scramble(state, viewer, rng):
    hidden = secrets(state, viewer)
    rng.shuffle(hidden)
    hands = [hand if seat == viewer else tuple(hidden.pop() for _ in hand) for seat, hand in enumerate(state.hands)]
    return replace(state, hands=tuple(hands), stock=tuple(hidden))


SPECIMEN = Specimen(
    rules=RULES,
    bots=BOTS,
    setups=[(4, {})],
    pack=DECK,
    contents=contents,
    candidates=lambda state: [Cut(5, True), Cut(27, False), *ACTIONS[38:]],
    scramble=scramble,
    secrets=secrets,
)
