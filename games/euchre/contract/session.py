"""What is remembered for a client between its calls: its dialect and its current deal."""

from dataclasses import dataclass, replace
from typing import Any

from core.refusals import Conflict
from games.euchre.contract.dialects import Dialect
from games.euchre.contract.shadow import Note, Shadow, Turn
from games.euchre.rules import RULES
from games.euchre.state import Phase


@dataclass(frozen=True, slots=True)
class Session:
    dialect: Dialect | None = None
    #: The client's game and deal numbers.
    numbers: tuple[int, ...] = ()
    #: As they came, since the dialect may not be known yet. A completed deal has none.
    cards: tuple[int, ...] = ()
    notes: tuple[Note, ...] = ()

    def speaking(self, dialect: Dialect) -> "Session":
        """The first sign of a dialect settles it for the session."""
        return replace(self, dialect=self.dialect or dialect)

    @property
    def wire(self) -> Dialect:
        return self.dialect or Dialect.CONTRACT

    @property
    def shadow(self) -> Shadow:
        if not self.cards:
            raise Conflict("DEAL_COMPLETE", "That deal is complete.")
        return Shadow(tuple(map(self.wire.card, self.cards)), self.notes)

    def check_deal(self, game_num: int, deal_num: int) -> None:
        if (game_num, deal_num) != self.numbers:
            message = "Deal %(deal_num)s of game %(game_num)s is not this session's current deal. POST /deal first."
            raise Conflict("UNKNOWN_DEAL", message, game_num=game_num, deal_num=deal_num)

    def stored(self) -> dict[str, Any]:
        notes = [[n.turn.phase.value, n.turn.seat, n.turn.round, str(n.action), n.presumed] for n in self.notes]
        return {"dialect": self.dialect, "numbers": list(self.numbers), "cards": list(self.cards), "notes": notes}

    @classmethod
    def load(cls, stored: dict[str, Any]) -> "Session":
        notes = tuple(
            Note(Turn(Phase(phase), seat, round_), RULES.parse(action), presumed)
            for phase, seat, round_, action, presumed in stored["notes"]
        )
        dialect = Dialect(stored["dialect"]) if stored["dialect"] else None
        return cls(dialect, tuple(stored["numbers"]), tuple(stored["cards"]), notes)
