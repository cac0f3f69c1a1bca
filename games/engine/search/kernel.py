"""Tricks on bitboards, compiled: the legal cards, a rule of thumb for choosing one, and an open-handed solver.

Here a card is `16 * suit + strength`, so that within a suit the higher bit wins. Sets of seats are bit masks too.
It is one file because numba's cache would miss a change to a function in another.
"""

from collections.abc import Callable
from typing import NamedTuple, cast

import numpy as np
from numba.cpython.unsafe import numbers

from games.engine.search.compiling import compiled, internal
from games.engine.search.deck import Ints

SUIT_WIDTH = 16
#: A haul is `POINT * card points + tricks`: points come first, and a worthless trick still spoils a sweep.
POINT = 16
FREE, ACE_ONLY, ANY_TRUMP, OVERTRUMP = range(4)
NO_CARD = -1

leading_zeros = cast(Callable[[int], int], numbers.leading_zeros)
trailing_zeros = cast(Callable[[int], int], numbers.trailing_zeros)


class Laws(NamedTuple):
    trumps: int
    #: The suits in which a follower has to beat the winning card if able.
    rising: int
    #: What a seat has to play when it cannot follow suit.
    ruff: int
    #: The card that has to be played to a trump lead, and the one that has to be led, or 0.
    ace: int
    forced_lead: int
    last_trick: int
    #: Six bits for each seat: the seats of its team.
    teams: int
    #: The seats that want trumps drawn.
    makers: int
    #: Whether so many cards are never dealt that a high one is worth trying, though a higher is unseen.
    sparse: int


class Spot(NamedTuple):
    """A trick in progress. `waiting` is the seats yet to play to it, and `pot` its haul so far."""

    seat: int
    waiting: int
    led: int
    top: int
    winner: int
    pot: int


@internal
def _size(cards: int) -> int:
    size = 0
    while cards:
        cards &= cards - 1
        size += 1
    return size


@internal
def _suit(card: int) -> int:
    return 0x7FFF << (card & 48)


@internal
def _beating(laws: Laws, top: int) -> int:
    return (_suit(top) & (-2 << top)) | (laws.trumps & ~_suit(top))


@internal
def _friends(laws: Laws, seat: int) -> int:
    return laws.teams >> (6 * seat) & 63


@internal
def _legal(laws: Laws, spot: Spot, hand: int) -> int:
    if not spot.led:
        return hand & laws.forced_lead or hand
    beating = _beating(laws, spot.top)
    following = hand & spot.led
    if following:
        return following & laws.ace or following & laws.rising & beating or following
    trumps = hand & laws.trumps
    if laws.ruff == FREE or not trumps:
        return hand
    if laws.ruff == ACE_ONLY:
        return hand & laws.ace or hand
    if laws.ruff == ANY_TRUMP:
        return trumps
    if _friends(laws, spot.seat) >> spot.winner & 1 and not laws.trumps >> spot.top & 1:
        return hand
    return trumps & beating or trumps


@internal
def _after(laws: Laws, spot: Spot, card: int, points: int, players: int, last: bool) -> tuple[Spot, int]:
    """The next spot and, if the card ends the trick, the haul of its winner, who is then the seat to play."""
    led, top, winner = spot.led or _suit(card), spot.top, spot.winner
    if not spot.led or _beating(laws, top) >> card & 1:
        top, winner = card, spot.seat
    pot = spot.pot + POINT * points
    waiting = spot.waiting & ~(1 << spot.seat)
    if waiting:
        return Spot(trailing_zeros(waiting & (-1 << spot.seat) or waiting), waiting, led, top, winner, pot), 0
    return Spot(winner, players, 0, 0, 0, 0), pot + 1 + POINT * laws.last_trick * last


@internal
def _lead_appeal(laws: Laws, seat: int, hand: int, out: int, card: int, points: int) -> int:
    """Makers draw trumps; then cash what is high; then lead something cheap that guards nothing."""
    suit, strength = _suit(card), card & 15
    master = not out & suit & (-2 << card)
    if suit & laws.trumps:
        if laws.sparse:
            return 200 if master and (_size(hand & suit) > 1 or _size(hand) < 3) else -strength
        if laws.makers >> seat & 1 and out & suit:
            return 200 + points if master else (90 if _size(hand & suit) > 2 else 20) - strength - 3 * points
        return 30 if master else -strength - 3 * points
    if master:
        return 120 + 4 * _size(out & suit if out & laws.trumps else hand & suit) + strength
    if laws.sparse:
        return 70 + strength
    mine = hand & suit
    guards = _size(mine) == 2 and _size(out & suit & (-2 << (63 - leading_zeros(mine)))) == 1
    shape = -3 * _size(mine) if hand & laws.trumps else 3 * _size(mine)
    return 70 - strength - 3 * points - 12 * guards + shape


@internal
def _follow_appeal(laws: Laws, spot: Spot, hand: int, out: int, card: int, points: int) -> int:
    """Feed a trick that is safe with partner; else win as cheaply as will hold; else throw what is least missed."""
    suit, strength = _suit(card), card & 15
    friends = _friends(laws, spot.seat)
    last = not spot.waiting & ~friends
    trump, master = suit & laws.trumps != 0, not out & suit & (-2 << card)
    cost = strength + 30 * trump + 36 * master + (0 if trump else _size(hand & suit))
    if friends >> spot.winner & 1:
        ruffed = laws.trumps & ~spot.led & (1 << spot.top)
        if last or ruffed or not out & spot.led & (-2 << spot.top):
            return 2 * points * (not trump) - cost
    if not _beating(laws, spot.top) >> card & 1:
        return -cost - 3 * points
    if last or suit != spot.led:
        return 150 + points * (not master) - cost
    if master:
        return 100 - strength
    if laws.sparse:
        return 50 - strength if trump else 50 + strength
    return 2 * strength - 7 * points - 8 * _size(out & suit & (-2 << card)) - 30 * trump


@internal
def _favourite(laws: Laws, points: Ints, spot: Spot, hand: int, out: int, choices: int) -> int:
    """The choice by rule of thumb, from the seat's own hand and the cards that are still `out`."""
    favourite, most = trailing_zeros(choices), -1000
    if not choices & (choices - 1):
        return favourite
    while choices:
        card = trailing_zeros(choices)
        choices &= choices - 1
        if spot.led:
            appeal = _follow_appeal(laws, spot, hand, out, card, points[card])
        else:
            appeal = _lead_appeal(laws, spot.seat, hand, out, card, points[card])
        if appeal > most:
            favourite, most = card, appeal
    return favourite


@internal
def _equals(points: Ints, card: int, choices: int, live: int) -> int:
    """The card, and the choices next to it among the live cards that are worth the same: one stands for all."""
    equals = 1 << card
    above, below = live & _suit(card) & (-2 << card), live & _suit(card) & (equals - 1)
    while above & -above & choices and points[trailing_zeros(above)] == points[card]:
        equals |= above & -above
        above &= above - 1
    while below:
        next_down = 63 - leading_zeros(below)
        if not choices >> next_down & 1 or points[next_down] != points[card]:
            break
        equals |= 1 << next_down
        below ^= 1 << next_down
    return equals


@internal
def _reaches(
    laws: Laws, points: Ints, hands: Ints, spot: Spot, players: int, side: int, need: int, stack: Ints, memo: Ints
) -> bool:
    """Whether `side` can force a haul of `need` with all hands open.

    It keeps its own stack, as numba cannot cache recursion. `memo` has rows of (position, at least, at most).
    """
    live, rest = 0, spot.pot + _size(hands[spot.seat]) + POINT * laws.last_trick
    for seat in range(len(hands)):
        live |= hands[seat]
    for card in range(64):
        rest += POINT * points[card] * (live >> card & 1)
    depth, untried, reached, entering = 0, 0, False, True
    while True:
        key = live | spot.seat << 60
        slot = (key * 0x2545F4914F6CDD1D >> 40) & (len(memo) - 1)
        known = not spot.led and memo[slot, 0] == key
        if entering:
            reached = need <= (memo[slot, 1] if known else 0)
            settled = reached or need > (memo[slot, 2] if known else rest)
            untried = 0 if settled else _legal(laws, spot, hands[spot.seat])
        elif not untried or reached == (side >> spot.seat & 1):
            untried = 0
            if not spot.led:
                if not known:
                    memo[slot, 0], memo[slot, 1], memo[slot, 2] = key, 0, rest
                memo[slot, 1 if reached else 2] = need if reached else need - 1

        entering = untried != 0
        if entering:
            hand = hands[spot.seat]
            card = _favourite(laws, points, spot, hand, live & ~hand, untried)
            untried &= ~_equals(points, card, 0 if laws.ace else untried, live | (spot.led != 0) << spot.top)
            frame = (spot.seat, spot.waiting, spot.led, spot.top, spot.winner, spot.pot, card, untried, need, rest)
            for field in range(len(frame)):
                stack[depth, field] = frame[field]
            depth += 1
            hands[spot.seat] ^= 1 << card
            live ^= 1 << card
            spot, haul = _after(laws, spot, card, points[card], players, hand == 1 << card)
            need -= haul * (side >> spot.seat & 1)
            rest -= haul
        elif depth:
            depth -= 1
            spot = Spot(
                stack[depth, 0], stack[depth, 1], stack[depth, 2], stack[depth, 3], stack[depth, 4], stack[depth, 5]
            )
            card, untried, need, rest = stack[depth, 6], stack[depth, 7], stack[depth, 8], stack[depth, 9]
            hands[spot.seat] |= 1 << card
            live |= 1 << card
        else:
            return reached


@compiled
def play_out(
    laws: Laws,
    points: Ints,
    worlds: Ints,
    unplayed: int,
    leader: int,
    trick: Ints,
    cards: Ints,
    side: int,
    exact: int,
    goals: Ints,
    memo: Ints,
    hauls: Ints,
) -> None:
    """In each world, after the `trick` so far and each of the `cards`, play on by rule of thumb.

    That fills `hauls[world, card, seat]`. Once `exact` tricks are left the solver takes over, and the last column
    gets what `side` adds in them, as far as the highest of the `goals` that it can reach.
    """
    seats = worlds.shape[1]
    hands, stack = np.empty(seats, np.int64), np.empty((64, 10), np.int64)
    for world in range(len(worlds)):
        players = 0
        for seat in range(seats):
            players |= (worlds[world, seat] != 0) << seat
        for slot in range(len(memo)):
            memo[slot, 0] = -1
        for choice in range(len(cards)):
            for seat in range(seats):
                hands[seat] = worlds[world, seat]
            spot = Spot(trailing_zeros(players & (-1 << leader) or players), players, 0, 0, 0, 0)
            out, played, taken = unplayed, 0, 0
            while hands[spot.seat]:
                hand = hands[spot.seat]
                card = trick[played] if played < len(trick) else cards[choice] if played == len(trick) else NO_CARD
                if card == NO_CARD:
                    if _size(hand) <= exact:
                        break
                    card = _favourite(laws, points, spot, hand, out & ~hand, _legal(laws, spot, hand))
                hands[spot.seat] ^= 1 << card
                out &= ~(1 << card)
                played += 1
                spot, haul = _after(laws, spot, card, points[card], players, hand == 1 << card)
                hauls[world, choice, spot.seat] += haul
                taken += haul * (side >> spot.seat & 1)
            low, high = 0, len(goals) if hands[spot.seat] else 0
            while low < high:
                middle = (low + high) // 2
                if _reaches(laws, points, hands, spot, players, side, goals[middle] - taken, stack, memo):
                    low = middle + 1
                    hauls[world, choice, seats] = max(0, goals[middle] - taken)
                else:
                    high = middle


@compiled
def denied(laws: Laws, seats: Ints, cards: Ints, lacking: Ints) -> None:
    """Add to `lacking[seat]` each card that would have made the seat's play to this trick illegal."""
    spot = Spot(0, 0, 0, 0, 0, 0)
    for turn in range(len(cards)):
        seat, card = seats[turn], cards[turn]
        spot = Spot(seat, 63, spot.led, spot.top, spot.winner, 0)
        for other in range(60):
            lacking[seat] |= (not _legal(laws, spot, 1 << card | 1 << other) >> card & 1) << other
        spot = _after(laws, spot, card, spot.pot, spot.waiting, card < 0)[0]


@compiled
def renumber(hands: Ints, bits: Ints, into: Ints) -> None:
    """Put each hand into another numbering, in which card `i` is `bits[i]`."""
    for index in range(len(hands)):
        hand = hands[index]
        while hand:
            into[index] |= bits[trailing_zeros(hand)]
            hand &= hand - 1
