"""How a game plugs into the coach: its `tutor.py` exports `TUTOR`. A game without one gets figures, and no reasons."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from games.engine.cards import Card, Suit
from games.pages.board import Fact
from games.pages.faces import Face, card_name, suit_name
from games.registry import GameType

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

View = TypeVar("View")
Words = Mapping[str, "StrOrPromise"]


class Reason:
    """One sentence about a move: which of the tutor's `words`, and the facts that go into it."""

    def __init__(self, kind: str, **facts: Any) -> None:
        self.kind = kind
        self.facts = facts


@dataclass(frozen=True, slots=True)
class Scene:
    """What a review shows of the moment of a decision."""

    #: Such as "Deal 3".
    title: str = ""
    facts: Sequence[Fact] = ()
    hand: Sequence[Face] = ()
    #: The cards that there are to play to.
    table: Sequence[Face] = ()
    #: For a game that is not played with cards: a template, and what it draws from.
    template: str = ""
    extra: Mapping[str, Any] = field(default_factory=dict)


class Tutor(Generic[View]):
    """All that it says must be true, and follow from the view. Where it finds nothing of the kind, it says nothing."""

    @property
    def words(self) -> Words:
        return {}

    def reasons_for(self, view: View, action: Any, legal: Sequence[Any], chance: float) -> Iterator[Reason]:
        """What speaks for an action, to which the search gives this chance."""
        yield from ()

    def reasons_against(self, view: View, action: Any, legal: Sequence[Any], chance: float) -> Iterator[Reason]:
        yield from ()

    def is_alternative(self, action: Any, best: Any) -> bool:
        """Whether a player would think of the two as different moves."""
        return bool(action != best)

    def plays_for_the_hand(self, view: View) -> bool:
        """Whether the search's chances are those of one hand in a longer game."""
        return False

    def scene(self, view: View) -> Scene:
        return Scene()

    def hands_dealt(self, views: Iterable[View]) -> list[float]:
        """From a seat's view after every move, the `luck.standing` of each hand that it was dealt."""
        return []

    def name(self, fact: Any) -> object:
        if isinstance(fact, Card):
            return card_name(fact)
        return suit_name(fact) if isinstance(fact, Suit) else fact

    def say(self, reasons: Iterable[Reason]) -> str:
        return " ".join(
            self.words[reason.kind] % {key: self.name(fact) for key, fact in reason.facts.items()} for reason in reasons
        )


def tutor_of(game: GameType) -> Tutor[Any]:
    module = game.module("tutor")
    tutor: Tutor[Any] = module.TUTOR if module else Tutor()
    return tutor
