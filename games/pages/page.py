"""How a game plugs into the pages: its `page.py` exports `PAGE`, an instance of a subclass of `Page`."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from games.engine.events import Event
from games.pages.board import Board, LogLine, Move

View = TypeVar("View")


@dataclass(frozen=True)
class Sight(Generic[View]):
    """All that a page may draw from: one viewer's view and events, and nothing of the state."""

    view: View
    #: None for a spectator.
    seat: int | None
    #: Fit to stand in a sentence: see `narration.mention`.
    names: Sequence[str]
    to_act: Sequence[int]
    #: Empty when the viewer cannot move, as in a replay. Out of turn, their optional actions.
    legal: Sequence[str] = ()
    #: The latest events that the viewer may see, the oldest first.
    events: Sequence[Event] = ()
    #: The rules' reason for refusing an action, translated.
    why_not: Callable[[str], str] | None = None

    @property
    def is_my_turn(self) -> bool:
        return bool(self.legal) and self.seat in self.to_act

    def move(self, action: object) -> Move:
        text = str(action)
        if text in self.legal:
            return Move(text, legal=True)
        return Move(text, legal=False, why_not=self.why_not(text) if self.why_not and self.is_my_turn else "")


class Page(ABC, Generic[View]):
    #: Static paths, loaded wherever the game is drawn.
    stylesheets: Sequence[str] = ()

    @abstractmethod
    def board(self, sight: Sight[View]) -> Board: ...

    @abstractmethod
    def line(self, event: Event, names: Sequence[str]) -> LogLine | None:
        """The event in words, or None to keep it out of the log."""

    def describe(self, action: str) -> str:
        """An action in words, such as "Play the Ace of Hearts", for hints and reviews."""
        return action
