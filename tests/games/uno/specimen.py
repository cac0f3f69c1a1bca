from dataclasses import replace
from itertools import chain, islice

from games.uno.actions import Accept, CallUno, Catch, Challenge, Draw, Pass, Play
from games.uno.bot import BOTS
from games.uno.deck import DECK, Color
from games.uno.rules import RULES
from tests.games.specimens import Specimen


def contents(state):
    return [*chain(*state.hands), *state.draw_pile, *state.discards]


def candidates(state):
    plays = [Play(card, color) for card in DECK for color in (None, Color.BLUE) if card.is_wild or not color]
    held = sorted(state.hands[state.current])[:3]
    extras = [Play(card, None, swap, calls) for card in held for swap in (None, 0, 1, 9) for calls in (False, True)]
    words = [Draw(), Pass(), Accept(), Challenge(), CallUno(), Catch()]
    return [*words, *plays, *extras, *(Play(card, Color.RED) for card in DECK[::9])]


def hidden(state, viewer):
    return [*state.draw_pile, *(card for seat, hand in enumerate(state.hands) if seat != viewer for card in hand)]


def secrets(state, viewer):
    shown = state.shown.cards if state.shown and state.shown.challenger == viewer else ()
    return [card for card in hidden(state, viewer) if card not in shown]


def scramble(state, viewer, rng):
    unseen = hidden(state, viewer)
    cards = iter(rng.sample(unseen, len(unseen)))
    if state.shown and state.shown.challenger != viewer:
        state = replace(state, shown=replace(state.shown, cards=tuple(rng.sample(DECK, len(state.shown.cards)))))
    hands = [hand if seat == viewer else tuple(islice(cards, len(hand))) for seat, hand in enumerate(state.hands)]
    return replace(state, hands=tuple(hands), draw_pile=tuple(cards))


EVERYTHING = {name: choices[-1] for name, choices in RULES.options.items()}
SPECIMEN = Specimen(RULES, BOTS, [(2, {}), (10, {}), (3, EVERYTHING)], DECK, contents, candidates, scramble, secrets)
