"""A small network that picks a card at a glance, from what its seat can see.

The searches use it to play deals out, and to ask how well a guess at the hands explains the cards played so far.
`tests/benchmarks/training` makes its weights.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from games.engine.cards import Card, Cards
from games.engine.search import kernel
from games.engine.search.deck import Floats, Ints, Shorts
from games.engine.search.playing import TrickGame, seat_set
from games.engine.tricks import Plays

WEIGHTS = Path(__file__).with_name("weights")
#: Others do not play just as the network does: no card is less likely than this, and the odds are taken to this power.
WHIM, TRUST = 0.03, 0.6


@cache
def weights_of(name: str) -> Shorts:
    with np.load(WEIGHTS / f"{name}.npz") as stored:
        weights: Shorts = stored["weights"].astype(np.int16)
    if len(weights) != kernel.ROWS:
        raise ValueError(f"the weights {name} are for other facts than the kernel's")
    return weights


@dataclass(frozen=True)
class Story:
    """A deal so far. A seat with no cards, in the world or in the plays, is sitting out."""

    #: The seat that leads first or, if that is sitting out, the next one.
    leader: int
    #: The seat that named the trump.
    caller: int
    plays: Plays = ()
    #: Cards that everyone knows to be in no hand.
    shown: Cards = ()


@dataclass(frozen=True)
class Instinct:
    game: TrickGame
    weights: Shorts

    def roll_out(self, worlds: Ints, story: Story, cards: Sequence[Card] = (), *, only: int | None = None) -> Ints:
        """The hauls from this trick on, as `[world, card, seat]`, like `TrickGame.roll_out`.

        Every seat chooses by the network, or `only` one does and the others go by rule of thumb.
        """
        choices = self.game.numbered(cards) if cards else np.array([kernel.NO_CARD])
        skilled = range(worlds.shape[1]) if only is None else [only]
        return self._play(worlds, story, choices, skilled, watched=())[0]

    def likelihood(self, worlds: Ints, story: Story, viewer: int) -> Floats:
        """How well each world explains the cards that the other seats chose."""
        others = [seat for seat in range(worlds.shape[1]) if seat != viewer]
        odds = self._play(worlds, story, self.game.numbered(()), (), watched=others)[1]
        likelihood: Floats = (WHIM + odds).prod(axis=1) ** TRUST
        return likelihood

    def _play(
        self, worlds: Ints, story: Story, choices: Ints, skilled: Sequence[int], watched: Sequence[int]
    ) -> tuple[Ints, Floats]:
        game = self.game
        hands = game.in_kernel(worlds, story.plays)
        game.check(hands, story.leader, ())
        hauls = np.zeros((len(worlds), len(choices), worlds.shape[1]), dtype=np.int64)
        odds = np.ones((len(worlds), len(story.plays)))
        kernel.play_by_instinct(
            game.laws_for(story.caller)._replace(skilled=seat_set(skilled)),
            game.points,
            self.weights,
            hands,
            game.all_but(story.shown),
            story.plays[0].seat if story.plays else story.leader,
            game.numbered(play.card for play in story.plays),
            choices,
            hauls,
            seat_set(watched),
            odds,
        )
        return hauls, odds
