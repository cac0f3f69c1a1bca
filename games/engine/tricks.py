"""What the trick-taking games have in common."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from games.engine.cards import Card, Cards
from games.engine.events import Event
from games.engine.seats import team_of


@dataclass(frozen=True, slots=True)
class PlayCard:
    """The action. Once it is made, the trick holds it as a `Play`."""

    card: Card

    def __str__(self) -> str:
        return f"play {self.card}"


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


@dataclass(frozen=True)
class CardPlayed(Event):
    seat: int
    card: Card


@dataclass(frozen=True)
class TrickWon(Event):
    lingers = True

    trick: Trick


def cards_offered(legal: Iterable[object]) -> Cards:
    """The cards that these actions would play."""
    return tuple(action.card for action in legal if isinstance(action, PlayCard))


def best_play(plays: Plays, beats: Callable[[Card, Card], bool]) -> Play:
    """`beats(card, best)` says whether a card takes the trick from the one that is winning it."""
    best = plays[0]
    for play in plays[1:]:
        if beats(play.card, best.card):
            best = play
    return best


def tricks_by_team(tricks: Iterable[Trick]) -> tuple[int, int]:
    teams = [team_of(trick.winner) for trick in tricks]
    return teams.count(0), teams.count(1)
