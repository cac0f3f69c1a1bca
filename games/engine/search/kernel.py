"""Tricks on bitboards, compiled: the legal cards, a rule of thumb and a network to choose one, and a solver.

Here a card is `16 * suit + strength`, so that within a suit the higher bit wins. Sets of seats are bit masks too.
It is one file because numba's cache would miss a change to a function in another.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, cast

import numpy as np
from numba.cpython.unsafe import numbers

from games.engine.search.compiling import compiled, internal
from games.engine.search.deck import Floats, Ints, Shorts

SUIT_WIDTH = 16
#: A haul is `POINT * card points + tricks`: points come first, and a worthless trick still spoils a sweep.
POINT = 16
FREE, ACE_ONLY, ANY_TRUMP, OVERTRUMP = range(4)
NO_CARD = -1
#: A deal's *memory* is one number: six bits a suit for the seats that lack it, then four a seat for its tricks.
_WON = 24
#: The network has so many rows of weights for each fact, one for each value of it, and a last row for its output.
FACT_SPAN, TABLE_FACTS, CARD_FACTS = 256, 14, 10
ROWS = FACT_SPAN * (TABLE_FACTS + CARD_FACTS + 1) + 1
#: A weight is a whole number of such parts, so that every machine adds them up alike.
WEIGHT_PARTS = 64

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
    #: The seat that named the trump, and the seats that choose by the network and not by rule of thumb.
    caller: int = 0
    skilled: int = 0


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
def _remember(laws: Laws, spot: Spot, card: int, memory: int) -> int:
    """Note the suits that the card shows its player to lack."""
    if not spot.led or spot.led >> card & 1:
        return memory
    memory |= 1 << (6 * (trailing_zeros(spot.led) >> 4) + spot.seat)
    if laws.ruff >= ANY_TRUMP and not _legal(laws, spot, 1 << card | laws.trumps & ~spot.led) >> card & 1:
        memory |= 1 << (6 * (trailing_zeros(laws.trumps) >> 4) + spot.seat)
    return memory


@internal
def _play(
    laws: Laws, points: Ints, spot: Spot, card: int, players: int, last: bool, memory: int
) -> tuple[Spot, int, int]:
    """As `_after`, with the memory."""
    memory = _remember(laws, spot, card, memory)
    spot, haul = _after(laws, spot, card, points[card], players, last)
    return spot, haul, memory + ((haul > 0) << (_WON + 4 * spot.seat))


@internal
def _lacking(memory: int, suit: int) -> int:
    return memory >> 6 * (trailing_zeros(suit) >> 4) & 63 if suit else 0


@internal
def _tricks_of(memory: int, seats: int) -> int:
    tricks = 0
    while seats:
        tricks += memory >> (_WON + 4 * trailing_zeros(seats)) & 15
        seats &= seats - 1
    return tricks


@internal
def _place(seat: int, other: int, players: int) -> int:
    """How many turns after `seat` the other plays: from 0, for itself, to 4."""
    return min(_size((players | players << 6) >> seat & ((1 << (other - seat) % 6) - 1)), 4)


@internal
def _around(seat: int, others: int, players: int) -> int:
    """A set of other seats as four bits, from the next to play."""
    bits = 0
    while others:
        bits |= 1 << _place(seat, trailing_zeros(others), players)
        others &= others - 1
    return bits >> 1


@internal
def _holding(hand: int, out: int, suit: int) -> int:
    """Which of the suit's best three live cards the hand has, and its length: a number below 40."""
    live, held = (hand | out) & suit, 0
    for _ in range(3):
        best = 63 - leading_zeros(live | 1)
        held = 2 * held + ((hand & live) >> best & 1)
        live &= ~(1 << best)
    return 5 * held + min(_size(hand & suit), 4)


@internal
def _standing(laws: Laws, spot: Spot) -> int:
    """0 on lead. Under an opponent's card: 1 if last, 2 with partner to come, else 3. Under partner's: 4 if last."""
    friends = _friends(laws, spot.seat)
    if not spot.led:
        return 0
    if friends >> spot.winner & 1:
        return 5 if spot.waiting & ~friends else 4
    return 1 if not spot.waiting & ~friends else 2 if _size(spot.waiting & friends) > 1 else 3


@internal
def _side_suit(laws: Laws, hand: int, out: int, card: int) -> int:
    suit = _suit(card)
    return FACT_SPAN - 1 if suit & laws.trumps else 6 * _holding(hand, out, suit) + min(_size(out & suit), 5)


@internal
def _table_facts(laws: Laws, spot: Spot, hand: int, out: int, players: int, memory: int) -> tuple[int, ...]:
    """The network's rows for what the seat to play knows, whichever card it thinks of."""
    seat, standing, left = spot.seat, _standing(laws, spot), _size(hand)
    friends, caller, making = _friends(laws, seat), _place(seat, laws.caller, players), laws.makers >> seat & 1
    ours, theirs = min(_tricks_of(memory, friends), 5), min(_tricks_of(memory, players & ~friends), 5)
    trumps_out = min(_size(out & laws.trumps), 8)
    top = 5 * ((laws.trumps >> spot.top & 1) + (spot.led & laws.trumps != 0))
    top += min(_size(out & _suit(spot.top) & (-2 << spot.top)), 4)
    trickless = 0
    for other in range(5):
        trickless |= (not _tricks_of(memory, 1 << other)) << other
    trickless &= players & ~friends
    hunger = 2 * _size(trickless) + (spot.led != 0) * (trickless >> spot.winner & 1)
    showing_out = _around(seat, _lacking(memory, spot.led) & spot.waiting, players)
    return (
        6 * left + standing,
        FACT_SPAN + 36 * caller + 6 * _size(players) + standing,
        2 * FACT_SPAN + 54 * making + 9 * min(_size(hand & laws.trumps), 5) + trumps_out,
        3 * FACT_SPAN + 40 * caller + _holding(hand, out, laws.trumps),
        4 * FACT_SPAN + _side_suit(laws, hand, out, 0),
        4 * FACT_SPAN + _side_suit(laws, hand, out, SUIT_WIDTH),
        4 * FACT_SPAN + _side_suit(laws, hand, out, 2 * SUIT_WIDTH),
        4 * FACT_SPAN + _side_suit(laws, hand, out, 3 * SUIT_WIDTH),
        8 * FACT_SPAN + (6 * top + standing if spot.led else 0),
        9 * FACT_SPAN + 6 * min(spot.pot // (4 * POINT), 9) + standing,
        10 * FACT_SPAN + 36 * making + 6 * ours + theirs,
        11 * FACT_SPAN + 32 * making + 16 * (trumps_out > 0) + _around(seat, _lacking(memory, laws.trumps), players),
        12 * FACT_SPAN + 9 * showing_out + min(_size(out & spot.led), 8),
        13 * FACT_SPAN + 60 * laws.ruff + 6 * hunger + _size(spot.waiting),
    )


@internal
def _card_facts(laws: Laws, spot: Spot, hand: int, out: int, players: int, memory: int, card: int) -> tuple[int, ...]:
    """The network's rows for one card that the seat could play."""
    seat, suit, higher, standing = spot.seat, _suit(card), -2 << card, _standing(laws, spot)
    friends, trump, leading = _friends(laws, seat), laws.trumps >> card & 1, int(not spot.led)
    # It is led, takes the trick so far, follows under it, or is thrown; and is a trump or not.
    use = 2 * (0 if leading else 1 if _beating(laws, spot.top) >> card & 1 else 2 if suit == spot.led else 3) + trump
    above, below = min(_size(out & suit & higher), 4), min(_size(out & suit & ~higher), 5)
    own_above, lowest = min(_size(hand & suit & higher), 2), int(not hand & suit & ((1 << card) - 1))
    master, lacking = int(not above), _lacking(memory, suit)
    ruffed = int(lacking & ~friends & ~_lacking(memory, laws.trumps) != 0 and out & laws.trumps != 0)
    first = TABLE_FACTS * FACT_SPAN
    return (
        first + 80 * (standing > 3) + 10 * use + (card & 15),
        first + FACT_SPAN + 30 * use + 6 * above + standing,
        first + (2 + leading) * FACT_SPAN + 120 * trump + 3 * _holding(hand, out, suit) + own_above,
        first + 4 * FACT_SPAN + 32 * use + 4 * min(_size(out & suit), 7) + min(_size(hand & suit) - 1, 3),
        first + 5 * FACT_SPAN + 16 * _around(seat, lacking, players) + 8 * leading + 4 * trump + 2 * ruffed + master,
        first + 6 * FACT_SPAN + 30 * use + 6 * above + below,
        first + 7 * FACT_SPAN + 32 * use + 4 * (_size(hand) - 1) + 2 * (laws.makers >> seat & 1) + master,
        first + 8 * FACT_SPAN + 32 * use + 8 * min(_size(hand & laws.trumps), 3) + min(_size(out & laws.trumps), 7),
        first + 9 * FACT_SPAN + 32 * use + 16 * lowest + 4 * min(_tricks_of(memory, friends), 3) + min(above, 3),
        first + 10 * FACT_SPAN + 30 * use + 6 * _place(seat, laws.caller, players) + 2 * min(above, 2) + lowest,
    )


@internal
def _instinct(
    laws: Laws, weights: Shorts, spot: Spot, hand: int, out: int, players: int, memory: int, sums: Shorts, liking: Ints
) -> int:
    """The legal card that the network likes best. If there is a choice, `liking[card]` gets its figure for each."""
    choices = _legal(laws, spot, hand)
    favourite = trailing_zeros(choices)
    if not choices & (choices - 1):
        return favourite
    facts = _table_facts(laws, spot, hand, out, players, memory)
    for unit in range(len(sums)):
        total = 0
        for fact in range(TABLE_FACTS):
            total += weights[np.uint64(facts[fact]), unit]
        sums[unit] = total
    while choices:
        card = trailing_zeros(choices)
        choices &= choices - 1
        facts_of_card, figure = _card_facts(laws, spot, hand, out, players, memory, card), np.int32(0)
        for unit in range(len(sums)):
            total = sums[unit]
            for fact in range(CARD_FACTS):
                total += weights[np.uint64(facts_of_card[fact]), unit]
            figure = np.int32(figure + max(np.int16(total), np.int16(0)) * weights[ROWS - 1, unit])
        liking[card] = figure
        if figure > liking[favourite]:
            favourite = card
    return favourite


@internal
def _finish(
    laws: Laws,
    points: Ints,
    weights: Shorts,
    hands: Ints,
    spot: Spot,
    card: int,
    out: int,
    players: int,
    memory: int,
    sums: Shorts,
    liking: Ints,
    hauls: Ints,
) -> None:
    """Play the card, unless it is `NO_CARD`, and then the rest of the hands, adding to `hauls[seat]`."""
    while hands[spot.seat]:
        hand = hands[spot.seat]
        if card == NO_CARD and laws.skilled >> spot.seat & 1:
            card = _instinct(laws, weights, spot, hand, out & ~hand, players, memory, sums, liking)
        elif card == NO_CARD:
            card = _favourite(laws, points, spot, hand, out & ~hand, _legal(laws, spot, hand))
        hands[spot.seat] ^= 1 << card
        out &= ~(1 << card)
        spot, haul, memory = _play(laws, points, spot, card, players, hand == 1 << card, memory)
        hauls[spot.seat] += haul
        card = NO_CARD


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
def play_by_instinct(
    laws: Laws,
    points: Ints,
    weights: Shorts,
    worlds: Ints,
    unplayed: int,
    leader: int,
    past: Ints,
    cards: Ints,
    hauls: Ints,
    watched: int,
    odds: Floats,
) -> None:
    """Each world has the hands as they were before the first lead. Play the `past` cards again, from the `leader`.

    For each that a `watched` seat chose, `odds[world, turn]` gets how likely the network was to choose it. Then each of
    the `cards` is played, and the deal finished. `hauls[world, card, seat]` gets what is taken after the past.
    """
    seats = worlds.shape[1]
    hands, liking, sums = np.empty(seats, np.int64), np.empty(64, np.int64), np.empty(weights.shape[1], np.int16)
    for world in range(len(worlds)):
        players = 0
        for seat in range(seats):
            players |= (worlds[world, seat] != 0) << seat
        spot = Spot(trailing_zeros(players & (-1 << leader) or players), players, 0, 0, 0, 0)
        out = unplayed
        memory: Any = np.int64(0)  # a bare 0 would have numba compile its callees twice
        for turn in range(len(past)):
            hand, card = worlds[world, spot.seat] & out, past[turn]
            choices = _legal(laws, spot, hand) if watched >> spot.seat & 1 else 0
            if choices & (choices - 1) and choices >> card & 1:
                _instinct(laws, weights, spot, hand, out & ~hand, players, memory, sums, liking)
                total = 0.0
                while choices:
                    total += np.exp((liking[trailing_zeros(choices)] - liking[card]) / WEIGHT_PARTS**2)
                    choices &= choices - 1
                odds[world, turn] = 1 / total
            out &= ~(1 << card)
            spot, _, memory = _play(laws, points, spot, card, players, hand == 1 << card, memory)
        for choice in range(len(cards)):
            for seat in range(seats):
                hands[seat] = worlds[world, seat] & out
            taken = hauls[world, choice]
            _finish(laws, points, weights, hands, spot, cards[choice], out, players, memory, sums, liking, taken)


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
