"""Before the first lead: the rest of the deal, as it might go, with the others deciding much as `normal` does.

Their discards leave the pack here, so that the viewer draws from what the stock could really hold.
"""

from functools import cache

import numpy as np

from games.engine.cards import Rank, Suit
from games.engine.search.compiling import compiled, internal
from games.engine.search.deck import Floats, Ints
from games.sobesobe.bot import best_suit, hand_promise, promise_needed
from games.sobesobe.deck import strength
from games.sobesobe.guessing import DECK, DOUBT, may_sit_out
from games.sobesobe.state import FIRST_CARDS, HAND_SIZE, MOST_EXCHANGED
from games.sobesobe.view import View

#: How often a seat that has the choice comes in, and how many such decisions owe nothing to its cards.
VOLUNTEERS, WHIMS = 0.68, 0.1
#: A card that costs this much is not exchanged by choice.
KEEPER = 9
_UNKNOWN = -1
#: Roughly how often so many cards are exchanged.
_HOW_OFTEN = {0: 0.01, 1: 0.04, 2: 0.18, 3: 0.77}


def deal_on(
    view: View, trump: Suit, samples: int, source: np.random.Generator, *, on_sight: bool = False
) -> tuple[Ints, Ints]:
    """Worlds once the others have exchanged, with no hand for the viewer; and its next cards, as `[world, draw]`.

    With `on_sight`, the viewer has yet to look, and its first two cards are such as would name this trump.
    """
    assert view.seat is not None, "a bot has a seat"
    seats, cards = len(view.seats), len(DECK.cards)
    fits, comes_in = np.ones((seats, cards, cards)), np.ones((seats, cards, cards))
    if on_sight or (view.party != view.seat and not view.blind):
        # No pair is ruled out altogether, or a pack without a fitting one would be drawn from for ever.
        fits[view.party] = would_name(trump).clip(min=DOUBT / 10 if on_sight else DOUBT)
    for seat, known in enumerate(view.seats):
        if seat == view.seat:
            continue
        keen = (1 - WHIMS) * (_promises(trump) >= promise_needed(view, seat)) + WHIMS * VOLUNTEERS
        if may_sit_out(view, seat, trump):
            comes_in[seat] = keen
        elif known.plays is not None and not known.duty:
            fits[seat], comes_in[seat] = keen if known.plays else 1 - keen, known.plays
    pack = np.array([index for index, card in enumerate(DECK.cards) if card not in (*view.hand, *view.discards)])
    exchanged = np.array([_UNKNOWN if known.exchanged is None else known.exchanged for known in view.seats])
    worlds = np.zeros((samples, seats), dtype=np.int64)
    stock = np.zeros((samples, HAND_SIZE - len(view.hand) + MOST_EXCHANGED), dtype=np.int64)
    # A hand takes no account of what is known of later ones, so those of which most is known go first.
    likely = fits.mean(axis=(1, 2)) * [_HOW_OFTEN.get(cards, 1) for cards in exchanged]
    order = np.argsort(likely, kind="stable")
    _deal(pack, costs(trump), fits, comes_in, exchanged, order, view.seat, source, worlds, stock)
    return worlds, stock


@cache
def costs(trump: Suit) -> Floats:
    """For each card, how sorry a player is to exchange it."""
    return DECK.table(lambda card: strength(card) + KEEPER * (card.suit is trump or card.rank is Rank.ACE))


@cache
def _promises(trump: Suit) -> Floats:
    each = DECK.table(lambda card: hand_promise((card,), trump))
    return np.add.outer(each, each)


@cache
def would_name(trump: Suit) -> Floats:
    """For each pair of cards: 1 if `normal` names this trump on them, and else 0."""
    return np.array([[best_suit((one, other)) is trump for one in DECK.cards] for other in DECK.cards], dtype=float)


@internal
def _draw(pack: Ints, start: int, cards: int, source: np.random.Generator) -> None:
    """Bring so many random cards of `pack[start:]` to its front."""
    for place in range(start, start + cards):
        other = place + int(source.random() * (len(pack) - place))
        pack[place], pack[other] = pack[other], pack[place]


@internal
def _draw_pair(pack: Ints, start: int, fits: Floats, source: np.random.Generator) -> None:
    _draw(pack, start, FIRST_CARDS, source)
    while source.random() >= fits[pack[start], pack[start + 1]]:
        _draw(pack, start, FIRST_CARDS, source)


@internal
def _hand(
    pack: Ints, start: int, cost: Floats, fits: Floats, comes_in: Floats, exchanged: int, source: np.random.Generator
) -> tuple[int, int]:
    """One seat's hand after its exchange, or none if it sits out; and how many cards it has used."""
    while True:
        _draw_pair(pack, start, fits, source)
        if source.random() >= comes_in[pack[start], pack[start + 1]]:
            return 0, FIRST_CARDS
        _draw(pack, start + FIRST_CARDS, HAND_SIZE - FIRST_CARDS, source)
        poor = 0
        for place in range(start, start + HAND_SIZE):
            poor += cost[pack[place]] < KEEPER
        poor = min(poor, MOST_EXCHANGED)
        if exchanged in (_UNKNOWN, poor) or source.random() < DOUBT:
            break
    going = poor if exchanged == _UNKNOWN else exchanged
    for place in range(start, start + going):
        for other in range(place + 1, start + HAND_SIZE):
            if cost[pack[other]] < cost[pack[place]]:
                pack[place], pack[other] = pack[other], pack[place]
    _draw(pack, start + HAND_SIZE, going, source)
    hand = 0
    for place in range(start + going, start + going + HAND_SIZE):
        hand |= 1 << pack[place]
    return hand, HAND_SIZE + going


@compiled
def _deal(
    pack: Ints,
    cost: Floats,
    fits: Floats,
    comes_in: Floats,
    exchanged: Ints,
    order: Ints,
    viewer: int,
    source: np.random.Generator,
    worlds: Ints,
    stock: Ints,
) -> None:
    """Deal each seat again until its cards fit what it has done."""
    for world in range(len(worlds)):
        used = 0
        for seat in order:
            if seat == viewer:
                _draw_pair(pack, used, fits[seat], source)
                _draw(pack, used + FIRST_CARDS, stock.shape[1] - FIRST_CARDS, source)
                for draw in range(stock.shape[1]):
                    stock[world, draw] = 1 << pack[used + draw]
                used += stock.shape[1]
            else:
                hand, cards = _hand(pack, used, cost, fits[seat], comes_in[seat], exchanged[seat], source)
                worlds[world, seat] = hand
                used += cards
