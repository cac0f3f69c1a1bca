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
#: In place of a card, in a move. Where a penalty is owed, `DRAW` accepts it.
CHALLENGE = -4
#: The house rules that change a playout, as bits. In a playout everybody calls, and nobody bluffs or challenges.
STACK_SAME, STACK_ANY, SEVEN_ZERO, JUMP_IN, UNTIL_PLAYABLE = 1, 2, 4, 8, 16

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


@internal
def _size(hands: Ints, seat: int) -> int:
    return _count(hands[seat, 0]) + _count(hands[seat, 1])


@internal
def _draw_many(hands: Ints, piles: Ints, ends: Ints, seat: int, count: int) -> None:
    for _ in range(count):
        _draw(hands, piles, ends, seat)


@internal
def _draw_to_play(hands: Ints, piles: Ints, ends: Ints, seat: int, color: int, value: int, house: int) -> int:
    """The card drawn last, if it can be played."""
    while True:
        drawn = _draw(hands, piles, ends, seat)
        options = playable(hands[seat, 0], color, value) & 1 << drawn if drawn >= 0 else 0
        if options or drawn < 0 or not house & UNTIL_PLAYABLE:
            return options


@internal
def _addable(held: int, value: int, house: int) -> int:
    same = _ONE_VALUE << DRAW_TWO if value == DRAW_TWO else _DRAW_FOURS
    return held & ((same if house & STACK_SAME else 0) | (_DRAW_FOURS if house & STACK_ANY else 0))


@internal
def _smallest_other(hands: Ints, seat: int) -> int:
    best = (seat + 1) % len(hands)
    for other in range(len(hands)):
        if other != seat and _size(hands, other) < _size(hands, best):
            best = other
    return best


@internal
def _worth_playing(options: int, hands: Ints, seat: int, step: int) -> int:
    """Of these cards: a 7 or a 0 that brings a smaller hand, else any but those that bring a bigger one."""
    left = _size(hands, seat) - 1
    for value, giver in ((7, _smallest_other(hands, seat)), (0, (seat - step) % len(hands))):
        these = options & _ONE_VALUE << value
        if these and _size(hands, giver) < left:
            return these
        if options != these and _size(hands, giver) > left:
            options &= ~these
    return options


@internal
def _swap(hands: Ints, one: int, other: int) -> None:
    for half in range(2):
        hands[one, half], hands[other, half] = hands[other, half], hands[one, half]


@internal
def _change_hands(hands: Ints, seat: int, step: int, value: int, target: int) -> None:
    if value == 7:
        _swap(hands, seat, target or _smallest_other(hands, seat))
    elif value == 0:
        for distance in range(1, len(hands)):
            _swap(hands, 0, distance * step % len(hands))


@internal
def _jumper(hands: Ints, card: int, next_seat: int) -> int:
    """Who holds the twin of a card that has just been played, and is not next anyhow; or -1."""
    for seat in range(len(hands) if card < FIRST_WILD else 0):
        if seat != next_seat and hands[seat, 0] >> card & 1:
            return seat
    return -1


@internal
def _move(
    hands: Ints, piles: Ints, ends: Ints, seat: int, step: int, color: int, value: int, card: int, house: int, owed: int
) -> tuple[int, int]:
    """For `THINK` or `DRAW`: draw what must be drawn, and give the card to play and its colour, or else `PASS`."""
    if owed:
        options = _addable(hands[seat, 0], value, house) if card == THINK else 0
        _draw_many(hands, piles, ends, seat, 0 if options else owed)
    else:
        options = playable(hands[seat, 0], color, value) if card == THINK else 0
        options = options or _draw_to_play(hands, piles, ends, seat, color, value, house)
    if not options:
        return PASS, 0
    if house & SEVEN_ZERO:
        options = _worth_playing(options, hands, seat, step)
    return choose(options, hands[seat, 0], hands[seat, 1], _size(hands, (seat + step) % len(hands)) <= 2)


@compiled
def play_out(
    hands: Ints, piles: Ints, ends: Ints, color: int, card: int, chosen: int, house: int = 0, owed: int = 0
) -> int:
    """Make seat 0's move, play on to the end, and return the winner. Play goes up the seats until it is reversed.

    `piles` has the draw pile and the discards. `ends` has where the first starts and stops, and the second's size.
    `chosen` is the colour plus, for a 7, four times the seat to swap with.
    """
    seats, seat, step = len(hands), 0, 1
    top = piles[1, ends[2] - 1]
    value = top % VALUES if top < FIRST_WILD else NO_VALUE
    for _ in range(MAX_TURNS):
        if card in (THINK, DRAW):
            card, chosen = _move(hands, piles, ends, seat, step, color, value, card, house, owed)
        if card < 0:
            seat, card, owed = (seat + step) % seats, THINK, 0
            continue
        hands[seat, 0], hands[seat, 1] = _remove(hands[seat, 0], hands[seat, 1], card)
        if not hands[seat, 0]:
            return seat
        piles[1, ends[2]] = card
        ends[2] += 1
        color, value = chosen % 4, card % VALUES if card < FIRST_WILD else NO_VALUE
        owed += 4 if card >= FIRST_DRAW_FOUR else 2 if value == DRAW_TWO else 0
        if house & SEVEN_ZERO:
            _change_hands(hands, seat, step, value, chosen // 4)
        if value == REVERSE:
            step = -step
        skips = value == SKIP or (value == REVERSE and seats == 2)
        seat = (seat + (2 * step if skips else step)) % seats
        jumper = _jumper(hands, card, seat) if house & JUMP_IN and not owed else -1
        seat, card, chosen = (seat, THINK, 0) if jumper < 0 else (jumper, card, color)
    return -1


@internal
def _after_challenge(hands: Ints, piles: Ints, ends: Ints, color: int, card: int, upheld: bool) -> tuple[int, int]:
    """Seat 0's move, and what is owed before it, once its challenge or its bluff has been judged."""
    if card == CHALLENGE:
        _draw_many(hands, piles, ends, len(hands) - 1, 4 if upheld else 0)
        return (THINK, 0) if upheld else (DRAW, 6)
    if upheld and card >= FIRST_DRAW_FOUR and _length(hands[0, 0], hands[0, 1], color):
        _draw_many(hands, piles, ends, 0, 4)
        return card, -4  # which the card brings back to nothing
    return card, 0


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
    moves: Ints,
    hand: Ints,
    unseen: Ints,
    discards: Ints,
    slots: Ints,
    seats: int,
    color: int,
    deals: int,
    seed: int,
    house: int = 0,
    owed: int = 0,
    risk: float = 0.0,
) -> Ints:
    """Try every move on the same deals of the unseen cards. A row a move, with 1 for each deal that seat 0 won.

    `risk` is how often a challenge is upheld: seat 0's own if it owes a penalty, or else one of its bluff.
    """
    np.random.seed(seed)
    won = np.zeros((len(moves), deals), np.int64)
    dealt, hands = np.zeros((seats, 2), np.int64), np.zeros((seats, 2), np.int64)
    piles, ends, pile = np.zeros((2, DECK_SIZE), np.int64), np.zeros(3, np.int64), unseen.copy()
    for card in hand:
        dealt[0, 0], dealt[0, 1] = _add(dealt[0, 0], dealt[0, 1], card)
    for deal in range(deals):
        dealt[1:] = 0
        left = deal_unseen(dealt, pile, slots)
        upheld = risk > 0 and np.random.random() < risk
        for move in range(len(moves)):
            # Loops: a slice assignment checks for overlap and works out strides each time.
            for seat in range(seats):
                hands[seat, 0], hands[seat, 1] = dealt[seat, 0], dealt[seat, 1]
            for index in range(left):
                piles[0, index] = pile[index]
            for index in range(len(discards)):
                piles[1, index] = discards[index]
            ends[0], ends[1], ends[2] = 0, left, len(discards)
            card, due = moves[move, 0], owed
            if card == CHALLENGE or not owed:
                card, due = _after_challenge(hands, piles, ends, color, card, upheld)
            won[move, deal] = play_out(hands, piles, ends, color, card, moves[move, 1], house, due) == 0
    return won
