"""The course of a game of UNO: what a deal, a play, a draw and a pass do to it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import assert_never

from games.engine.chance import Chance
from games.engine.events import Event
from games.engine.rules import Options, Result, Rules, each_alone, ranks_by
from games.engine.seats import with_seat
from games.uno import actions, events, legality
from games.uno.actions import Action, Draw, Pass, Play
from games.uno.deck import DECK, Value, can_play, shuffled
from games.uno.misses import Miss, after_draw, after_play
from games.uno.state import State
from games.uno.view import View, view_of

HAND_SIZE = 7

Transition = tuple[State, tuple[Event, ...]]


class Uno:
    seat_counts = range(2, 11)
    options: Mapping[str, Sequence[str | bool]] = {}
    teams = staticmethod(each_alone)
    to_act = staticmethod(legality.to_act)
    legal_actions = staticmethod(legality.legal_actions)
    parse = staticmethod(actions.parse)
    check = staticmethod(legality.check)
    view = staticmethod(view_of)

    def start(self, seats: int, options: Options, chance: Chance) -> Transition:
        return _deal(seats, chance)

    def apply(self, state: State, seat: int, action: Action, chance: Chance) -> Transition:
        match action:
            case Play():
                return _play(state, action, chance)
            case Draw():
                return _draw(state, chance)
            case Pass():
                return _pass_turn(state)
            case _:
                assert_never(action)

    def result(self, state: State) -> Result:
        """A seat's score is the number of cards that it is left with."""
        counts = tuple(len(hand) for hand in state.hands)
        return Result(ranks=ranks_by(counts), scores=counts)


def _deal(seats: int, chance: Chance) -> Transition:
    deck = shuffled(DECK, chance)
    hands = tuple(deck[seat * HAND_SIZE : (seat + 1) * HAND_SIZE] for seat in range(seats))
    stock = deck[seats * HAND_SIZE :]
    # Ten hands leave 38 cards, and only 32 are not numbers. Those passed over go under the pile.
    index, starter = next((index, card) for index, card in enumerate(stock) if card.is_number)
    state = State(hands, stock[index + 1 :] + stock[:index], (starter,), starter.color, misses=((),) * seats)
    dealt = (events.HandDealt(seat, tuple(sorted(hand))) for seat, hand in enumerate(hands))
    return state, (*dealt, events.StarterTurned(starter), events.TurnBegan(state.current, state.turn_number))


def _play(state: State, action: Play, chance: Chance) -> Transition:
    seat, card = state.current, action.card
    hand = tuple(held for held in state.hands[seat] if held.id != card.id)
    state = replace(
        state,
        hands=with_seat(state.hands, seat, hand),
        discards=(*state.discards, card),
        color=action.color or card.color,
        misses=with_seat(state.misses, seat, after_play(state.misses[seat], card, len(hand))),
        has_drawn=False,
    )
    state, effects = _take_effect(state, chance)
    state, began = _next_turn(state)
    called = (events.UnoCalled(seat),) if len(hand) == 1 else ()
    played = events.CardPlayed(seat, card, action.color)
    return state, (played, *effects, *called, began if hand else events.GameWon(seat))


def _draw(state: State, chance: Chance) -> Transition:
    seat, held = state.current, len(state.hands[state.current])
    state, drew = _take_cards(state, seat, 1, chance, penalty=False)
    hand = state.hands[seat]
    playable = len(hand) > held and can_play(hand[-1], hand, state.color, state.top)
    miss = Miss(state.color, state.top.value, held if playable else len(hand))
    misses = with_seat(state.misses, seat, after_draw(state.misses[seat], miss))
    state = replace(state, misses=misses, has_drawn=playable)
    if playable:
        return state, drew
    state, began = _next_turn(state)
    return state, (*drew, began)


def _pass_turn(state: State) -> Transition:
    passed = events.TurnPassed(state.current)
    state, began = _next_turn(replace(state, has_drawn=False))
    return state, (passed, began)


def _take_effect(state: State, chance: Chance) -> Transition:
    """Do what the top card says. A skipped seat is left as the current one, for the turn to move on from."""
    card = state.top
    happened: tuple[Event, ...] = ()
    if card.value is Value.REVERSE:
        state = replace(state, clockwise=not state.clockwise)
        happened = (events.DirectionReversed(state.clockwise),)
    if card.penalty:
        state, happened = _take_cards(state, state.next_seat, card.penalty, chance, penalty=True)
    if card.penalty or card.value is Value.SKIP or (card.value is Value.REVERSE and len(state.hands) == 2):
        state = replace(state, current=state.next_seat)
        happened += (events.SeatSkipped(state.current),)
    return state, happened


def _take_cards(state: State, seat: int, count: int, chance: Chance, *, penalty: bool) -> Transition:
    pile, discards = state.draw_pile, state.discards
    refilled: tuple[Event, ...] = ()
    if len(pile) < count and len(discards) > 1:
        pile, discards = pile + shuffled(discards[:-1], chance), discards[-1:]
        refilled = (events.PileRefilled(len(state.discards) - 1),)
    cards = pile[:count]
    hands = with_seat(state.hands, seat, state.hands[seat] + cards)
    state = replace(state, hands=hands, draw_pile=pile[count:], discards=discards)
    return state, (*refilled, events.CardsDrawn(seat, len(cards), penalty), events.CardsSeen(seat, cards, penalty))


def _next_turn(state: State) -> tuple[State, Event]:
    state = replace(state, current=state.next_seat, turn_number=state.turn_number + 1)
    return state, events.TurnBegan(state.current, state.turn_number)


RULES: Rules[State, Action, View] = Uno()
