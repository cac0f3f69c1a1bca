"""The `hard` bot: it plays the round out in many guessed worlds, and counts how often it would go on to win."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from random import Random

import numpy as np

from games.engine.cards import Cards, Suit, without
from games.engine.search.choosing import natural_values
from games.engine.search.deck import Floats, Ints
from games.engine.search.instinct import Instinct, Story, weights_of
from games.engine.search.worlds import generator
from games.engine.tricks import cards_offered
from games.sobesobe.actions import Action, CallTrump, Decide, Exchange
from games.sobesobe.cardplay import by_rule, count_of
from games.sobesobe.dealing import KEEPER, costs, deal_on, would_name
from games.sobesobe.guessing import DECK, guess, trick_game
from games.sobesobe.scoring import points_change
from games.sobesobe.state import HAND_SIZE, Call, Phase
from games.sobesobe.view import View

#: The work for a decision, in worlds.
CALL_WORLDS, DECISION_WORLDS, CARD_WORLDS = 2000, 1500, 700
#: Every exchange is tried in a few worlds, and the most promising in many more.
EXCHANGE_WORLDS, FINALISTS, FINALIST_WORLDS = 60, 3, 1200
#: So few worlds can hide a good exchange, so one that gives up the poorest cards has this start, in percentage points.
HEAD_START = 1.0
#: Any other exchange is made only for a gain of this much, which noise seldom gives.
WORTH_AN_ODDITY = 0.25
#: A card has to gain more than this, in percentage points, to be played in place of the natural one.
TRIFLE = 0.08
#: A seat's odds of winning fall as exp(-STEEPNESS * sqrt(points)), which fits games between `normal` bots well.
STEEPNESS = 0.8
#: Better play tells more in a long game, so our own odds rise as exp(EDGE * sqrt(the lowest points)).
EDGE = 0.06
#: More points than any round takes off.
_FAR_FROM_ZERO = 25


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
            worlds = self._dealt(suit, CALL_WORLDS // (2 if on_sight else 1), on_sight=on_sight)
            return worlds, self._tricks(suit, worlds)

        def after_looking(suit: Suit) -> float:
            alike = Suit.SPADES if suit is Suit.DIAMONDS else suit
            return float(self._chances(Call(suit, blind=False), *played(alike, True)).mean())

        def value(action: Action) -> float:
            if not isinstance(action, CallTrump):
                return sum(float(would_name(suit).mean()) * after_looking(suit) for suit in Suit)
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
            guessed, stock = deal_on(self.view, call.suit, samples, self.source)
            drawn = _running(stock)
            worlds = np.tile(guessed, (len(among), 1))
            worlds[:, self.seat] = (kept[among] | drawn[:, sizes[among]]).T.ravel()
            chances = self._chances(call, worlds, self._tricks(call.suit, worlds))
            means: Floats = chances.reshape(len(among), samples).mean(axis=1)
            return means

        rough = values(np.arange(len(choices)), EXCHANGE_WORLDS)
        cost = costs(call.suit)
        by_cost = sorted(self.view.hand, key=lambda card: cost[DECK.index[card]])
        is_plain = np.array([set(choice.cards) == set(by_cost[: len(choice.cards)]) for choice in choices])
        finalists = np.argsort(-rough - HEAD_START * is_plain, kind="stable")[:FINALISTS]
        fine = values(finalists, FINALIST_WORLDS)
        fine -= WORTH_AN_ODDITY * ~is_plain[finalists] * fine.clip(0, 1)
        # The others keep their distance from the finalists, and stay behind them.
        every = (rough + fine.mean() - rough[finalists].mean()).clip(0, np.nextafter(fine.min(), 0))
        every[finalists] = fine
        return list(map(float, every))

    def cards(self, call: Call, cards: Cards) -> list[float]:
        view = self.view
        worlds = guess(view, call.suit, 0, CARD_WORLDS, self.source)
        worlds[:, self.seat] = DECK.mask(view.hand)
        story = Story(view.party, view.party, (*(play for trick in view.tricks for play in trick.plays), *view.trick))
        tricks = self._instinct(call.suit).roll_out(worlds, story, cards, only=self.seat)
        tricks += [known.tricks_won for known in view.seats]
        playing = np.array([bool(known.plays) for known in view.seats])
        count = count_of(view)
        return natural_values(self._chances(call, playing, tricks), cards, count, by_rule(view, count, cards), TRIFLE)

    def _dealt(self, trump: Suit, samples: int, *, on_sight: bool = False) -> Ints:
        """Worlds in which the rest of our hand has come and its poorest cards are exchanged, and some sit out."""
        view, to_come = self.view, HAND_SIZE - len(self.view.hand)
        worlds, stock = deal_on(view, trump, samples, self.source, on_sight=on_sight)
        hand = DECK.mask(view.hand) | stock[:, :to_come].sum(axis=1)
        poor = hand & DECK.bits[costs(trump) < KEEPER].sum()
        for drawn in stock[:, to_come:].T:
            poorest = DECK.least(poor, costs(trump))
            poor ^= poorest
            hand ^= poorest | drawn * (poorest != 0)
        worlds[:, self.seat] = hand
        return worlds

    def _tricks(self, trump: Suit, worlds: Ints) -> Ints:
        return self._instinct(trump).roll_out(worlds, Story(self.view.party, self.view.party), only=self.seat)[:, 0]

    def _instinct(self, trump: Suit) -> Instinct:
        return Instinct(trick_game(trump, self.view.ruleset), weights_of("sobesobe"))

    def _chances(self, call: Call, playing: Ints, tricks: Ints) -> Floats:
        """Our chance after each outcome. The last axis is the seats; `playing` is 0 for one that sits out."""
        view, seats = self.view, np.arange(len(self.view.seats))
        changes = np.array(
            [
                [points_change(won, call.trick_value, is_party=seat == view.party) for won in range(HAND_SIZE + 1)]
                for seat in range(len(seats))
            ]
        )
        # In a series each round counts by itself, so it is played as the first of a long game.
        before = [_FAR_FROM_ZERO if view.series else known.points for known in view.seats]
        points = before + changes[seats, tricks] * (playing != 0)
        # Reductions are much quicker along the first axis.
        points, tricks = (np.ascontiguousarray(np.moveaxis(values, -1, 0)) for values in (points, tricks))
        lowest = points.min(axis=0)
        odds = np.exp(-STEEPNESS * np.sqrt(points.clip(min=0)))
        odds[self.seat] *= np.exp(EDGE * np.sqrt(lowest.clip(min=0)))
        order = ((seats - view.party) % len(seats)).reshape(-1, *[1] * lowest.ndim)
        standing = (points * (HAND_SIZE + 1) - tricks) * len(seats) + order
        won = standing[self.seat] == standing.min(axis=0)
        chances: Floats = 100 * np.where(lowest <= 0, won, odds[self.seat] / odds.sum(axis=0))
        return chances


def _running(cards: Ints) -> Ints:
    """For each row of single cards: none of them, the first, the first two, and so on."""
    return np.pad(cards.cumsum(axis=1), ((0, 0), (1, 0)))
