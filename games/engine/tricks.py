"""What the trick-taking games have in common."""

from dataclasses import dataclass

from games.engine.cards import Card


@dataclass(frozen=True, slots=True)
class Play:
    seat: int
    card: Card


Plays = tuple[Play, ...]


@dataclass(frozen=True, slots=True)
class Trick:
    """A finished trick, its cards in the order played."""

    plays: Plays
    winner: int

    @property
    def leader(self) -> int:
        return self.plays[0].seat
