"""For each network: the deals that it practises on, and what it is to play for."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from games.engine.cards import Suit
from games.engine.search.deck import count
from games.engine.search.playing import POINT, TrickGame
from games.euchre import guessing as euchre
from games.euchre.judgement import ENOUGH_ALONE, ENOUGH_TO_CALL
from games.giretra import search as giretra
from games.giretra.modes import Mode
from games.sobesobe import guessing as sobesobe
from games.sobesobe.deck import strength
from games.sobesobe.scoring import points_change
from games.sobesobe.state import Ruleset

#: Of the deals that are dealt, the best for the caller are played: one in so many.
CHOOSINESS = 4


@dataclass
class Deals:
    game: TrickGame
    #: The hands. Seat 0 has named the trump.
    worlds: np.ndarray
    leaders: np.ndarray
    #: For each deal, the set of seats that learn. The others play by rule of thumb.
    learners: np.ndarray
    #: Takes rows of hands, of a seat and of every seat's haul, and gives what each is worth to that seat.
    worth: Callable


def shuffled(deck, deals, source):
    return source.permuted(np.tile(deck.bits, (deals, 1)), axis=1)


def dealt(cards, seats, size):
    return cards[:, : seats * size].reshape(-1, seats, size).sum(axis=2)


def euchre_deals(deals, source):
    deck, trump = euchre.DECK, Suit.SPADES
    cards = shuffled(deck, 4 * CHOOSINESS * deals, source)
    worlds, dealers, rows = dealt(cards, 4, 5), source.integers(4, size=len(cards)), np.arange(len(cards))
    # Where a trump lies next, the dealer takes it for its lowest card.
    trumps = deck.mask(card for card in deck.cards if euchre.deck.suit_of(card, trump) is trump)
    six = worlds[rows, dealers] | cards[:, 20]
    five = six ^ deck.least(six, deck.table(lambda card: euchre.deck.power(card, trump)))
    worlds[rows, dealers] = np.where(cards[:, 20] & trumps, five, worlds[rows, dealers])
    held = euchre.strength(worlds[:, 0], trump) + source.logistic(scale=euchre.DOUBT, size=len(cards))
    worlds[held > ENOUGH_ALONE, 2] = 0
    called = np.flatnonzero(held > ENOUGH_TO_CALL)[:deals]

    def worth(hands, seats, hauls):
        tricks, march = hauls[:, 0] + hauls[:, 2], np.where(hands[:, 2], 2, 4)
        return np.where(seats % 2, -1, 1) * np.where(tricks == 5, march, np.where(tricks > 2, 1, -2))

    return Deals(euchre.GAMES[trump], worlds[called], (dealers[called] + 1) % 4, np.full(len(called), 15), worth)


def giretra_deals(mode):
    def course(deals, source):
        worlds = dealt(shuffled(giretra.DECK, CHOOSINESS * deals, source), 4, 8)
        # An announcement is made on five cards of the eight, so the whole hand is known only roughly.
        held = giretra.DECK.total(worlds[:, 0], giretra._worth(mode)) + source.normal(scale=0.3, size=len(worlds))

        def worth(hands, seats, hauls):
            lead = (hauls[:, 0] + hauls[:, 2] - hauls[:, 1] - hauls[:, 3]) / hauls.sum(axis=1)
            return np.where(seats % 2, -1, 1) * (3 * lead + 0.5 * np.tanh(8 * lead) + 0.5 * np.trunc(lead))

        best = worlds[np.argsort(-held)[:deals]]
        return Deals(giretra.trick_game(mode), best, source.integers(4, size=deals), np.full(deals, 15), worth)

    return course


def sobesobe_deals(deals, source):
    deck, trump = sobesobe.DECK, Suit.SPADES
    seats = source.choice([2, 3, 4, 5], p=[0.12, 0.33, 0.45, 0.1])
    ruleset = Ruleset.TRADITIONAL if source.random() < 0.25 else Ruleset.STANDARD
    trumps = deck.mask(card for card in deck.cards if card.suit is trump)
    cards = shuffled(deck, CHOOSINESS * deals, source)
    cards = cards[np.argsort(-(count(cards[:, :2].sum(axis=1) & trumps) > 0).astype(int), kind="stable")[:deals]]
    worlds, stock = dealt(cards, seats, 5), cards[:, 5 * seats : 8 * seats].reshape(deals, seats, 3)
    poor = worlds & ~trumps & deck.mask(card for card in deck.cards if strength(card) < 9)
    for draw in range(3):
        poorest = deck.least(poor, deck.table(strength))
        poor, worlds = poor ^ poorest, worlds ^ (poorest | stock[..., draw] * (poorest != 0))
    changes = np.array([[points_change(won, 1, is_party=not seat) for won in range(6)] for seat in range(seats)])

    def worth(hands, own, hauls):
        """A point of its own is worth three of a rival's."""
        points = changes[np.arange(seats), hauls % POINT]
        return (points.sum(axis=1) - 4 * points[np.arange(len(own)), own]) / 9

    learners = 1 << source.integers(seats, size=deals)
    return Deals(sobesobe.trick_game(trump, ruleset), worlds, np.zeros(deals, dtype=np.int64), learners, worth)


#: Each network's deals, and how many batches of how many it gets.
COURSES = {
    "sobesobe": (sobesobe_deals, 2000, 1000),
    "euchre": (euchre_deals, 1500, 400),
    "giretra-colour": (giretra_deals(Mode.SPADES), 2500, 150),
    "giretra-no-trumps": (giretra_deals(Mode.NO_TRUMPS), 1000, 100),
    "giretra-all-trumps": (giretra_deals(Mode.ALL_TRUMPS), 1000, 100),
}
