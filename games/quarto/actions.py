"""What a player can do: `select 5`, `place 12` and `quarto`."""

import re
from dataclasses import dataclass

from games.engine.rules import unknown_action


@dataclass(frozen=True, slots=True)
class Select:
    """Choose the piece that the opponent must place."""

    piece: int

    def __str__(self) -> str:
        return f"select {self.piece}"


@dataclass(frozen=True, slots=True)
class Place:
    position: int

    def __str__(self) -> str:
        return f"place {self.position}"


@dataclass(frozen=True, slots=True)
class CallQuarto:
    def __str__(self) -> str:
        return "quarto"


Action = Select | Place | CallQuarto

_NUMBERED = re.compile(r"(select|place) (0|[1-9][0-9]?)")


def parse(text: str) -> Action:
    if text == "quarto":
        return CallQuarto()
    if match := _NUMBERED.fullmatch(text):
        return Select(int(match[2])) if match[1] == "select" else Place(int(match[2]))
    raise unknown_action(text)
