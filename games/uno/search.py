"""The `hard` level: deal the unseen cards in ways that fit what the others drew on, and play each move out."""

from collections.abc import Iterable, Iterator, Sequence
from random import Random

import numpy as np

from games.uno import playout
from games.uno.actions import Accept, Action, CallUno, Catch, Challenge, Draw, Play
from games.uno.deck import BY_ID, COLORED_VALUES, COLORS, DECK, Card, Value
from games.uno.house import HouseRules, Stacking
from games.uno.playout import Ints
from games.uno.view import View

#: The moves still in the race are tried on this many more deals in each round.
DEALS = 128
#: No round starts after this many playouts.
BUDGET = 3000
#: A move drops out when it is this many standard errors behind the best.
CONFIDENCE = 2.0
#: Guesses about people, which no playout can make: how often a player who holds the colour plays a Wild Draw Four all
#: the same, how often such a card is challenged, and what share of their chance those lose who do not call UNO.
BLUFFS, CHALLENGES, COST_OF_SILENCE = 0.05, 0.35, 0.2
#: Too little to outweigh a real difference.
NUDGE = 0.001

_WILDS = [card for card in DECK if card.is_wild]


def weigh(view: View, legal: Sequence[Action], rng: Random) -> Sequence[float]:
    """The viewer's chance of winning the hand after each action, in percent."""
    turns: list[Action] = [action for action in legal if not isinstance(action, CallUno | Catch)]
    chances = dict(zip(turns, _race(view, [_seated_move(view, action) for action in turns], rng), strict=True))
    for action in turns:
        if isinstance(action, Play) and view.house.call_uno and len(view.hand) == 2 and not action.calls:
            cost = 0 if view.house.moves_hands(action.card, view.hand) else COST_OF_SILENCE
            chances[action] = max(0, chances[action] * (1 - cost) - NUDGE)
    # Neither uses the turn up. A catch is a gain, and on one's own turn a call is no longer needed.
    best = max(chances.values())
    return [chances.get(action, best + NUDGE if action == Catch() else max(0, best - NUDGE)) for action in legal]


def _race(view: View, moves: Sequence[tuple[int, int]], rng: Random) -> list[float]:
    seen = {*view.discard_ids, *(card.id for card in view.hand)}
    table = (
        numbers(view.hand),
        numbers(card for card in DECK if card.id not in seen),
        numbers(BY_ID[card_id] for card_id in view.discard_ids),
        np.array(sorted(slots(view), key=lambda slot: -slot[1].bit_count())),
        len(view.hand_counts),
        COLORS.index(view.color),
    )
    rules = (house_bits(view.house), view.owed, _risk(view))
    racing = np.array(list(dict.fromkeys(moves)))
    won = np.zeros((len(racing), 0), np.int64)
    behind: dict[tuple[int, ...], float] = {}
    playouts = 0
    while playouts < BUDGET and (len(racing) > 1 or not playouts):
        won = np.hstack([won, playout.try_moves(racing, *table, DEALS, rng.getrandbits(32), *rules)])
        playouts += DEALS * len(racing)
        best = won[won.sum(axis=1).argmax()]
        gaps = best - won
        gap, error = gaps.mean(axis=1), gaps.std(axis=1) / np.sqrt(len(best))
        behind.update(zip(map(tuple, racing.tolist()), gap.tolist(), strict=True))
        close = gap <= CONFIDENCE * error
        racing, won = racing[close], won[close]
    # A move that dropped out early is placed by its gap on the deals that it shared, not by its luck on them.
    return [100 * max(0.0, float(best.mean()) - behind[move]) for move in moves]


def number(card: Card) -> int:
    if card.is_wild:
        return playout.FIRST_WILD + _WILDS.index(card)
    return COLORS.index(card.color) * playout.VALUES + value_number(card.value)


def value_number(value: Value) -> int:
    return COLORED_VALUES.index(value) if value in COLORED_VALUES else playout.NO_VALUE


def numbers(cards: Iterable[Card]) -> Ints:
    return np.array([number(card) for card in cards], np.int64)


def as_move(action: Action) -> tuple[int, int]:
    if isinstance(action, Play):
        return number(action.card), COLORS.index(action.color or action.card.color)
    if isinstance(action, Challenge):
        return playout.CHALLENGE, 0
    return playout.DRAW if isinstance(action, Draw | Accept) else playout.PASS, 0


def _seated_move(view: View, action: Action) -> tuple[int, int]:
    """A playout counts the seats from the viewer's, in the direction of play."""
    card, color = as_move(action)
    if not isinstance(action, Play) or action.swap is None:
        return card, color
    distance = (action.swap - view.current) * (1 if view.clockwise else -1) % len(view.hand_counts)
    return card, color + len(COLORS) * distance


def house_bits(house: HouseRules) -> int:
    return (
        playout.STACK_SAME * (house.stacking is not Stacking.OFF)
        | playout.STACK_ANY * (house.stacking is Stacking.ANY)
        | playout.SEVEN_ZERO * house.seven_zero
        | playout.JUMP_IN * house.jump_in
        | playout.UNTIL_PLAYABLE * house.draw_until_playable
    )


def _risk(view: View) -> float:
    """The chance that the Wild Draw Four on the pile is a bluff, or else that the viewer's bluff would be called."""
    if view.suspect is None:
        return CHALLENGES if view.house.challenge else 0.0
    lacks = (1 - 1 / len(COLORS)) ** view.suspect.held
    return BLUFFS * (1 - lacks) / (BLUFFS * (1 - lacks) + lacks)


def slots(view: View) -> Iterator[tuple[int, int]]:
    """For each card in another's hand: how many turns away its holder is, and the cards that it is taken not to be."""
    seats = len(view.hand_counts)
    for distance in range(1, seats):
        seat = (view.current + (distance if view.clockwise else -distance)) % seats
        for age in range(view.hand_counts[seat]):
            excluded = 0
            for miss in view.misses[seat]:
                if age < miss.held:
                    excluded |= playout.following(COLORS.index(miss.color), value_number(miss.value))
            yield distance, excluded
