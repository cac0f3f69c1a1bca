"""The `hard` bot: it plays the round out in many guessed worlds, and counts how often it would go on to win."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from random import Random

import numpy as np

from games.engine.cards import Cards, Rank, Suit, without
from games.engine.search.choosing import natural_values
from games.engine.search.deck import Floats, Ints
from games.engine.search.playing import Position
from games.engine.search.worlds import generator
from games.engine.tricks import cards_offered
from games.sobesobe.actions import Action, CallTrump, Decide, Exchange
from games.sobesobe.cardplay import by_rule, count_of
from games.sobesobe.deck import strength
from games.sobesobe.guessing import DECK, guess, may_sit_out, trick_game
from games.sobesobe.scoring import points_change
from games.sobesobe.state import FIRST_CARDS, HAND_SIZE, MOST_EXCHANGED, Call, Phase
from games.sobesobe.view import View

#: The work for a decision, in worlds.
CALL_WORLDS, DECISION_WORLDS, CARD_WORLDS = 4000, 4000, 2000
#: Every exchange is tried in a few worlds, and the most promising in many more.
EXCHANGE_WORLDS, FINALISTS, FINALIST_WORLDS = 250, 5, 3000
#: How often a seat that has the choice comes in.
VOLUNTEERS = 0.68
#: A seat's odds of winning fall as exp(-STEEPNESS * sqrt(points)), which fits games between `normal` bots well.
STEEPNESS = 0.8


def weigh(view: View, legal: Sequence[Action], rng: Random) -> list[float]:
    """The chance of winning the game after each action, in percent."""
    assert view.seat is not None, "a bot has a seat"
    trial = _Trial(view, view.seat, generator(rng))
    if view.phase is Phase.TRUMP_SELECTION:
        return trial.calls(legal)
    assert view.trump is not None
    call = Call(view.trump, view.blind)
    if view.phase is Phase.PLAYER_DECISIONS:
        return trial.decisions(call, [action.plays for action in legal if isinstance(action, Decide)])
    if view.phase is Phase.CARD_EXCHANGE:
        return trial.exchanges(call, [action for action in legal if isinstance(action, Exchange)])
    return trial.cards(call, cards_offered(legal))


@dataclass(frozen=True)
class _Trial:
    view: View
    seat: int
    source: np.random.Generator

    def calls(self, legal: Sequence[Action]) -> list[float]:
        @cache
        def played(suit: Suit, on_sight: bool) -> tuple[Ints, Ints]:
            worlds = self._dealt(suit, CALL_WORLDS * (2 if on_sight else 1), on_sight=on_sight)
            return worlds, self._tricks(suit, worlds)

        def value(action: Action) -> float:
            if not isinstance(action, CallTrump):
                return float(self._chances(Call(Suit.SPADES, blind=False), *played(Suit.SPADES, True)).mean())
            # With no card seen, the suits differ only in their stakes and in that Clubs brings everyone in.
            suit = action.suit if self.view.looked or action.suit is Suit.CLUBS else Suit.SPADES
            return float(self._chances(Call(action.suit, action.blind), *played(suit, False)).mean())

        values = [value(action) for action in legal]
        # Whatever can be named without looking can be named after looking, too.
        named = [value for action, value in zip(legal, values, strict=True) if not getattr(action, "blind", False)]
        return [
            value if isinstance(action, CallTrump) else max(named) for action, value in zip(legal, values, strict=True)
        ]

    def decisions(self, call: Call, choices: list[bool]) -> list[float]:
        with_us = self._dealt(call.suit, DECISION_WORLDS)
        without_us = np.where(np.arange(len(self.view.seats)) == self.seat, 0, with_us)
        tables = [with_us if plays else without_us for plays in choices]
        return [float(self._chances(call, worlds, self._tricks(call.suit, worlds)).mean()) for worlds in tables]

    def exchanges(self, call: Call, choices: list[Exchange]) -> list[float]:
        kept = np.array([DECK.mask(without(self.view.hand, *choice.cards)) for choice in choices])
        sizes = np.array([len(choice.cards) for choice in choices])

        def values(among: Ints, samples: int) -> Floats:
            guessed = guess(self.view, call.suit, MOST_EXCHANGED, samples, self.source)
            drawn = _running(DECK.shuffled(guessed[:, self.seat], self.source))
            worlds = np.tile(guessed, (len(among), 1))
            worlds[:, self.seat] = (kept[among] | drawn[:, sizes[among]]).T.ravel()
            chances = self._chances(call, worlds, self._tricks(call.suit, worlds))
            means: Floats = chances.reshape(len(among), samples).mean(axis=1)
            return means

        rough = values(np.arange(len(choices)), EXCHANGE_WORLDS)
        finalists = np.argsort(-rough, kind="stable")[:FINALISTS]
        fine = values(finalists, FINALIST_WORLDS)
        # The others keep their distance from the finalists, and stay behind them.
        every = (rough + fine.mean() - rough[finalists].mean()).clip(0, np.nextafter(fine.min(), 0))
        every[finalists] = fine
        return list(map(float, every))

    def cards(self, call: Call, cards: Cards) -> list[float]:
        view = self.view
        worlds = guess(view, call.suit, 0, CARD_WORLDS, self.source)
        worlds[:, self.seat] = DECK.mask(view.hand)
        gone = tuple(play.card for trick in view.tricks for play in trick.plays)
        tricks = trick_game(call.suit, view.ruleset).roll_out(worlds, Position(self.seat, view.trick, gone), cards)
        tricks += [known.tricks_won for known in view.seats]
        playing = np.array([bool(known.plays) for known in view.seats])
        count = count_of(view)
        return natural_values(self._chances(call, playing, tricks), cards, count, by_rule(view, count, cards))

    def _dealt(self, trump: Suit, samples: int, *, on_sight: bool = False) -> Ints:
        """Worlds in which the rest of our hand has come and its poorest cards are exchanged, and some sit out."""
        view, to_come = self.view, HAND_SIZE - len(self.view.hand)
        worlds = guess(view, trump, to_come + MOST_EXCHANGED, samples, self.source)
        stock = DECK.shuffled(worlds[:, self.seat], self.source)
        if on_sight:
            # Having looked, we would name the suit of our better card: keep the worlds in which that is this one.
            first = DECK.least(stock[:, :FIRST_CARDS].sum(axis=1), DECK.table(lambda card: -strength(card)))
            fitting = first & DECK.mask(card for card in DECK.cards if card.suit is trump) != 0
            worlds, stock = worlds[fitting], stock[fitting]
        hand = DECK.mask(view.hand) | stock[:, :to_come].sum(axis=1)
        poor = hand & DECK.mask(card for card in DECK.cards if card.suit is not trump and card.rank is not Rank.ACE)
        for drawn in stock[:, to_come:].T:
            poorest = DECK.least(poor, DECK.table(strength))
            poor ^= poorest
            hand ^= poorest | drawn * (poorest != 0)
        worlds[:, self.seat] = hand
        for seat in range(len(view.seats)):
            if seat != self.seat and may_sit_out(view, seat, trump):
                worlds[:, seat] *= self.source.random(len(worlds)) < VOLUNTEERS
        return worlds

    def _tricks(self, trump: Suit, worlds: Ints) -> Ints:
        return trick_game(trump, self.view.ruleset).roll_out(worlds, Position(self.view.party))[:, 0]

    def _chances(self, call: Call, playing: Ints, tricks: Ints) -> Floats:
        """Our chance after each outcome. The last axis is the seats; `playing` is 0 for one that sits out."""
        view, seats = self.view, np.arange(len(self.view.seats))
        changes = np.array(
            [
                [points_change(won, call.trick_value, is_party=seat == view.party) for won in range(HAND_SIZE + 1)]
                for seat in range(len(seats))
            ]
        )
        points = [known.points for known in view.seats] + changes[seats, tricks] * (playing != 0)
        # Reductions are much quicker along the first axis.
        points, tricks = (np.ascontiguousarray(np.moveaxis(values, -1, 0)) for values in (points, tricks))
        lowest = points.min(axis=0)
        odds = np.exp(-STEEPNESS * np.sqrt(points.clip(min=0)))
        order = ((seats - view.party) % len(seats)).reshape(-1, *[1] * lowest.ndim)
        standing = (points * (HAND_SIZE + 1) - tricks) * len(seats) + order
        won = standing[self.seat] == standing.min(axis=0)
        chances: Floats = 100 * np.where(lowest <= 0, won, odds[self.seat] / odds.sum(axis=0))
        return chances


def _running(cards: Ints) -> Ints:
    """For each row of single cards: none of them, the first, the first two, and so on."""
    return np.pad(cards.cumsum(axis=1), ((0, 0), (1, 0)))
