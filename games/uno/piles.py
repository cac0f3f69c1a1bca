"""Cards changing places: the deal, a draw, and hands that go from one seat to another."""

from collections.abc import Mapping
from dataclasses import replace

from games.engine.chance import Chance
from games.engine.events import Event
from games.engine.seats import with_seat
from games.uno import events
from games.uno.deck import DECK, shuffled
from games.uno.house import HouseRules
from games.uno.state import SheetRow, State

HAND_SIZE = 7

Transition = tuple[State, tuple[Event, ...]]


def deal(
    seats: int, house: HouseRules, chance: Chance, sheet: tuple[SheetRow, ...] = (), turn_number: int = 1
) -> Transition:
    """With each hand on the sheet, the first move passes to the next seat."""
    deck = shuffled(DECK, chance)
    hands = tuple(deck[seat * HAND_SIZE : (seat + 1) * HAND_SIZE] for seat in range(seats))
    stock = deck[seats * HAND_SIZE :]
    # Ten hands leave 38 cards, and only 32 are not numbers. Those passed over go under the pile.
    index, starter = next((index, card) for index, card in enumerate(stock) if card.is_number)
    pile, first = stock[index + 1 :] + stock[:index], len(sheet) % seats
    state = State(hands, pile, (starter,), starter.color, ((),) * seats, first, turn_number, house=house, sheet=sheet)
    dealt = (events.HandDealt(seat, tuple(sorted(hand))) for seat, hand in enumerate(hands))
    return state, (*dealt, events.StarterTurned(starter), events.TurnBegan(first, turn_number))


def take_cards(state: State, seat: int, count: int, chance: Chance, *, penalty: bool) -> Transition:
    state, refilled = _refill(state, chance) if len(state.draw_pile) < count else (state, ())
    cards = state.draw_pile[:count]
    state = replace(
        state,
        hands=with_seat(state.hands, seat, state.hands[seat] + cards),
        draw_pile=state.draw_pile[count:],
        uncalled=tuple(other for other in state.uncalled if other != seat or not cards),
    )
    return state, (*refilled, events.CardsDrawn(seat, len(cards), penalty), events.CardsSeen(seat, cards, penalty))


def take_until_playable(state: State, chance: Chance) -> Transition:
    refilled: tuple[Event, ...] = ()
    if (count := _cards_to_a_playable_one(state)) is None:
        state, refilled = _refill(state, chance)
        count = _cards_to_a_playable_one(state) or len(state.draw_pile)
    state, drew = take_cards(state, state.current, count, chance, penalty=False)
    return state, refilled + drew


def _cards_to_a_playable_one(state: State) -> int | None:
    hand, can_play = state.hands[state.current], state.house.can_play
    found = (count for count, card in enumerate(state.draw_pile, 1) if can_play(card, hand, state.color, state.top))
    return next(found, None)


def _refill(state: State, chance: Chance) -> Transition:
    *under, top = state.discards
    if not under:
        return state, ()
    pile = state.draw_pile + shuffled(under, chance)
    return replace(state, draw_pile=pile, discards=(top,)), (events.PileRefilled(len(under)),)


def move_hands(state: State, givers: Mapping[int, int]) -> Transition:
    """Each of these seats gets the hand of its giver. What is known of a hand goes with it, and it needs no call."""
    sources = [givers.get(seat, seat) for seat in range(len(state.hands))]
    state = replace(
        state,
        hands=tuple(state.hands[source] for source in sources),
        misses=tuple(state.misses[source] for source in sources),
        uncalled=tuple(seat for seat in state.uncalled if seat not in givers),
    )
    received = (events.HandReceived(seat, giver, tuple(sorted(state.hands[seat]))) for seat, giver in givers.items())
    return state, (*received, *(events.UnoCalled(seat) for seat in givers if len(state.hands[seat]) == 1))
