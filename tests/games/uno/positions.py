"""Positions, written as a player would say them."""

import re
from random import Random

from games.engine.chance import FreshChance
from games.uno.actions import Play
from games.uno.deck import DECK, Color
from games.uno.rules import RULES
from games.uno.state import State


def position(*hands, top="red 5", color=None, pile=None, under="", **fields):
    """`position("red 1, wild wild", "blue 2")`. Without `pile`, the draw pile is all the other cards."""
    left = list(DECK)

    def take(faces):
        cards = []
        for face in filter(None, faces.split(", ")):
            cards.append(next(card for card in left if face_of(card) == face))
            left.remove(cards[-1])
        return tuple(cards)

    held, discards = tuple(take(hand) for hand in hands), take(under) + take(top)
    draw_pile = tuple(left) if pile is None else take(pile)
    return State(held, draw_pile, discards, Color(color or discards[-1].color), ((),) * len(hands), **fields)


def face_of(card):
    return f"{card.color} {card.value}"


def play_of(state, face, color=None):
    card = next(card for card in state.hands[state.current] if face_of(card) == face)
    return Play(card, color and Color(color))


def move(state, action):
    RULES.check(state, state.current, action)
    return RULES.apply(state, state.current, action, FreshChance(Random(0)))


def play(state, face, color=None):
    return move(state, play_of(state, face, color))


def words(state, seat, text):
    """`play red 7 swap 2` as the rules spell it, with the card's id."""
    for card in state.hands[seat]:
        text = re.sub(rf"^play {face_of(card)}\b", f"play {card.id}", text)
    return text


def act(state, seat, text):
    action = RULES.parse(words(state, seat, text))
    RULES.check(state, seat, action)
    return RULES.apply(state, seat, action, FreshChance(Random(0)))


def after(state, *moves):
    """Each move is a seat and its words."""
    for seat, text in moves:
        state, _ = act(state, seat, text)
    return state
