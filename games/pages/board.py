"""What lies on the table. A game describes it in these terms, and the frame draws it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.utils.html import conditional_escape
from django.utils.safestring import SafeString

from games.engine.cards import Suit
from games.engine.tricks import Plays, Trick
from games.pages.faces import Face


@dataclass(frozen=True, slots=True)
class Move:
    """An action as a button. `Sight.move` makes one."""

    action: str
    legal: bool
    #: Why not, when it is the viewer's turn and the rules forbid it.
    why_not: str = ""


@dataclass(frozen=True, slots=True)
class Choice:
    """A button above the hand: a bid, a decision, a draw."""

    move: Move
    label: str
    suit: Suit | None = None
    primary: bool = False


@dataclass(frozen=True, slots=True)
class Held:
    """A card in the hand: a button if it has a `move`, a tick box if it has a `pick`, else only a picture."""

    face: Face
    move: Move | None = None
    #: The word that ticking this card adds to the action.
    pick: str = ""


@dataclass(frozen=True, slots=True)
class Place:
    """What everyone sees of one seat."""

    #: The figure beside the name, and the same in words, such as "20 points".
    score: str = ""
    score_label: str = ""
    #: Cards face down.
    cards: int = 0
    #: Tricks taken in this deal.
    tricks: int = 0
    #: Short titles, such as "Dealer".
    marks: Sequence[str] = ()
    #: Its last bid or decision, and the suit that this names.
    says: str = ""
    suit: Suit | None = None
    sits_out: bool = False
    #: 0 or 1 in a game of partnerships.
    team: int | None = None


@dataclass(frozen=True, slots=True)
class Fact:
    """Something to keep in sight, such as trump."""

    label: str
    value: str
    suit: Suit | None = None


@dataclass(frozen=True, slots=True)
class Row:
    label: str
    cells: Sequence[str]
    suit: Suit | None = None


@dataclass(frozen=True, slots=True)
class Sheet:
    """The score sheet: a column for each player or team, a row for each deal."""

    columns: Sequence[str]
    rows: Sequence[Row]
    totals: Sequence[str]

    @property
    def frozen(self) -> "Sheet":
        """With tuples for its lists, by which its drawing is found again."""
        rows = tuple(Row(row.label, tuple(row.cells), row.suit) for row in self.rows)
        return Sheet(tuple(self.columns), rows, tuple(self.totals))


@dataclass(frozen=True, slots=True)
class Share:
    """What a deal brought one player or side."""

    name: str
    #: So many of the ending's `measure`.
    taken: int
    points: int
    note: str = ""

    @property
    def signed(self) -> str:
        return f"{self.points:+d}".replace("-", "−") if self.points else "0"


@dataclass(frozen=True, slots=True)
class Ending:
    """How one deal ended: who called what, what each took, the points and why."""

    title: str
    call: str
    suit: Suit | None = None
    #: What was counted, such as "Tricks".
    measure: str = ""
    shares: tuple[Share, ...] = ()
    why: str = ""


@dataclass(frozen=True, slots=True)
class LogLine:
    """An event in words, for the log and for screen readers."""

    text: str
    #: A heading starts a new deal; `notable` marks what decides something, such as a score.
    heading: bool = False
    notable: bool = False
    #: Its item in the log, made once: a line stays there for many moves.
    html: SafeString = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        kind = ' class="heading"' if self.heading else ' class="notable"' if self.notable else ""
        object.__setattr__(self, "html", SafeString(f"<li{kind}>{conditional_escape(self.text)}</li>"))


@dataclass(frozen=True, slots=True)
class Board:
    places: Sequence[Place]
    facts: Sequence[Fact] = ()
    hand: Sequence[Held] = ()
    choices: Sequence[Choice] = ()
    #: What is asked of the viewer. Left empty, the frame says whose turn it is.
    prompt: str = ""
    #: A sentence or two for a first game.
    guidance: str = ""
    #: The cards in the middle: those played so far, or a finished trick that is to stay in sight.
    trick: Plays | Trick = ()
    last_trick: Trick | None = None
    sheet: Sheet | None = None
    #: A line under the winner's name, such as the prize.
    outcome: str = ""
    #: Anything else that the game's own template draws.
    extra: Mapping[str, Any] = field(default_factory=dict)
    #: How the deal on a row of the sheet ended, counting from 1. It is the same for every viewer.
    ending: Callable[[int], Ending] | None = None
    #: One of the places' marks that a newcomer would not know, and what it means.
    term: str = ""
    term_means: str = ""
