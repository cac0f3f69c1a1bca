"""UNO on bitboards, compiled: games are played to their end by rule of thumb.

A card is a number: 13 for each colour, in the order of `Value`, then the four wilds and the four draw-fours. A set of
cards is a mask of those bits. A hand is two masks: the cards held, and those of them that are held twice.
"""

import numpy as np
from numpy.typing import NDArray

from games.engine.search.compiling import compiled, internal

Ints = NDArray[np.int64]

VALUES = 13
SKIP, REVERSE, DRAW_TWO = 10, 11, 12
NO_VALUE = 13
FIRST_WILD, FIRST_DRAW_FOUR = 52, 56
DECK_SIZE = 108
#: In place of a card, in a move. `THINK` leaves the choice to `choose`.
DRAW, PASS, THINK = -1, -2, -3
#: A table whose cards are nearly all in hands can go on for very long.
MAX_TURNS = 2000
#: A player may draw by choice, so there may be no card that fits what they seem to hold.
TRIES = 40

_ONE_COLOR = (1 << VALUES) - 1
_ONE_VALUE = sum(1 << VALUES * color for color in range(4))
_WILDS, _DRAW_FOURS = 15 << FIRST_WILD, 15 << FIRST_DRAW_FOUR


@internal
def _count(cards: int) -> int:
    count = 0
    while cards:
        cards &= cards - 1
        count += 1
    return count


@internal
def _add(held: int, twice: int, card: int) -> tuple[int, int]:
    return held | 1 << card, twice | held & 1 << card


@internal
def _remove(held: int, twice: int, card: int) -> tuple[int, int]:
    return held ^ (1 << card & ~twice), twice & ~(1 << card)


@compiled
def following(color: int, value: int) -> int:
    """The cards that match this colour or value, and the wilds."""
    return _ONE_COLOR << VALUES * color | (_ONE_VALUE << value if value != NO_VALUE else 0) | _WILDS | _DRAW_FOURS


@internal
def playable(held: int, color: int, value: int) -> int:
    barred = _DRAW_FOURS if held & _ONE_COLOR << VALUES * color else 0
    return held & following(color, value) & ~barred


@internal
def _length(held: int, twice: int, color: int) -> int:
    return _count(held & _ONE_COLOR << VALUES * color) + _count(twice & _ONE_COLOR << VALUES * color)


@compiled
def choose(options: int, held: int, twice: int, in_danger: bool) -> tuple[int, int]:
    """A card and a colour, by rule of thumb. The weights come from self-play.

    Keep to long colours, spend action cards, and save what gives a way into another colour: wilds and pairs.
    """
    best, best_card, best_color = -100, 0, 0
    while options:
        card = _count((options & -options) - 1)
        options &= options - 1
        if card >= FIRST_WILD:
            colors, appeal = range(4), -6 if in_danger and card >= FIRST_DRAW_FOUR else -16
        else:
            colors, value = range(card // VALUES, card // VALUES + 1), card % VALUES
            pairs = _count(held & _ONE_VALUE << value) - 1
            appeal = 3 + 2 * in_danger + (value == DRAW_TWO) - 9 * pairs if value >= SKIP else -3 * pairs
        for color in colors:
            total = appeal + _length(held, twice, color)
            if total > best:
                best, best_card, best_color = total, card, color
    return best_card, best_color


@internal
def _below(limit: int) -> int:
    return int(np.random.random() * limit)


@internal
def shuffle(cards: Ints, count: int) -> None:
    for last in range(count - 1, 0, -1):
        other = _below(last + 1)
        cards[last], cards[other] = cards[other], cards[last]


@internal
def _draw(hands: Ints, piles: Ints, ends: Ints, seat: int) -> int:
    """Give the seat a card, and return it; or -1 if there is none.

    Seat 0 draws from one end of the pile and the others from the other. So each gets the same cards whichever move is
    being tried, and less of the difference between two moves is luck.
    """
    if ends[0] == ends[1]:
        count = ends[2] - 1
        for index in range(count):
            piles[0, index] = piles[1, index]
        shuffle(piles[0], count)
        piles[1, 0] = piles[1, count]
        ends[0], ends[1], ends[2] = 0, count, 1
    card = -1
    if ends[0] < ends[1]:
        card = piles[0, ends[1] - 1 if seat else ends[0]]
        ends[1 if seat else 0] += -1 if seat else 1
        hands[seat, 0], hands[seat, 1] = _add(hands[seat, 0], hands[seat, 1], card)
    return card


@compiled
def play_out(hands: Ints, piles: Ints, ends: Ints, color: int, card: int, chosen: int) -> int:
    """Make seat 0's move, play on to the end, and return the winner. Play goes up the seats until it is reversed.

    `piles` has the draw pile and the discards. `ends` has where the first starts and stops, and the second's size.
    """
    seats, seat, step = len(hands), 0, 1
    top = piles[1, ends[2] - 1]
    value = top % VALUES if top < FIRST_WILD else NO_VALUE
    for _ in range(MAX_TURNS):
        options = playable(hands[seat, 0], color, value) if card == THINK else 0
        if card == DRAW or (card == THINK and not options):
            drawn = _draw(hands, piles, ends, seat)
            options = playable(hands[seat, 0], color, value) & 1 << drawn if drawn >= 0 else 0
        after = (seat + step) % seats
        if options:
            in_danger = _count(hands[after, 0]) + _count(hands[after, 1]) <= 2
            card, chosen = choose(options, hands[seat, 0], hands[seat, 1], in_danger)
        if card >= 0:
            hands[seat, 0], hands[seat, 1] = _remove(hands[seat, 0], hands[seat, 1], card)
            if not hands[seat, 0]:
                return seat
            piles[1, ends[2]] = card
            ends[2] += 1
            color, value = chosen, card % VALUES if card < FIRST_WILD else NO_VALUE
            penalty = 4 if card >= FIRST_DRAW_FOUR else 2 if value == DRAW_TWO else 0
            for _ in range(penalty):
                _draw(hands, piles, ends, after)
            if value == REVERSE:
                step = -step
            if penalty or value == SKIP or (value == REVERSE and seats == 2):
                seat = after
        seat, card = (seat + step) % seats, THINK
    return -1


@internal
def deal_unseen(hands: Ints, pile: Ints, slots: Ints) -> int:
    """Deal from `pile` at random, and return how many cards are left, shuffled, at its start.

    A slot is a card to be dealt: its seat, and the cards that it is taken not to be.
    """
    count = len(pile)
    for slot in range(len(slots)):
        seat, excluded = slots[slot, 0], slots[slot, 1]
        for _ in range(TRIES):
            index = _below(count)
            if not excluded >> pile[index] & 1:
                break
        count -= 1
        pile[index], pile[count] = pile[count], pile[index]
        hands[seat, 0], hands[seat, 1] = _add(hands[seat, 0], hands[seat, 1], pile[count])
    shuffle(pile, count)
    return count


@compiled
def try_moves(
    moves: Ints, hand: Ints, unseen: Ints, discards: Ints, slots: Ints, seats: int, color: int, deals: int, seed: int
) -> Ints:
    """Try every move on the same deals of the unseen cards. A row a move, with 1 for each deal that seat 0 won."""
    np.random.seed(seed)
    won = np.zeros((len(moves), deals), np.int64)
    dealt, hands = np.zeros((seats, 2), np.int64), np.zeros((seats, 2), np.int64)
    piles, ends, pile = np.zeros((2, DECK_SIZE), np.int64), np.zeros(3, np.int64), unseen.copy()
    for card in hand:
        dealt[0, 0], dealt[0, 1] = _add(dealt[0, 0], dealt[0, 1], card)
    for deal in range(deals):
        dealt[1:] = 0
        left = deal_unseen(dealt, pile, slots)
        for move in range(len(moves)):
            # Loops: a slice assignment checks for overlap and works out strides each time.
            for seat in range(seats):
                hands[seat, 0], hands[seat, 1] = dealt[seat, 0], dealt[seat, 1]
            for index in range(left):
                piles[0, index] = pile[index]
            for index in range(len(discards)):
                piles[1, index] = discards[index]
            ends[0], ends[1], ends[2] = 0, left, len(discards)
            won[move, deal] = play_out(hands, piles, ends, color, moves[move, 0], moves[move, 1]) == 0
    return won
