"""The table options, which change the rules of one game."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from games.engine.cards import Card, Rank
from games.engine.rules import Options
from games.engine.series import length_of

GAME_POINTS = 10
#: How many low cards a farmer gives, for as many buried ones.
FARMED = 3

OPTIONS: Mapping[str, Sequence[str | bool]] = {
    "stickTheDealer": (False, True),
    "defendAlone": (True, False),
    "canadianLoner": (False, True),
    "farmersHand": (False, True),
    "gameTo": (str(GAME_POINTS), "5", "7", "11", "15"),
    "deals": ("0", "4", "8"),
}


@dataclass(frozen=True, slots=True)
class HouseRules:
    """All the options but `stickTheDealer`, which has a field of its own in the state and the view."""

    defend_alone: bool = True
    canadian_loner: bool = False
    farmers_hand: bool = False
    game_to: int = GAME_POINTS
    #: Unless 0, the game is so many played deals, whatever the points.
    deals: int = 0
    #: Unless 0, it is so many deals, passed out or played, and `deals` counts for nothing.
    series: int = 0

    @classmethod
    def of(cls, options: Options) -> "HouseRules":
        return cls(
            defend_alone=bool(options.get("defendAlone", True)),
            canadian_loner=bool(options.get("canadianLoner")),
            farmers_hand=bool(options.get("farmersHand")),
            game_to=int(options.get("gameTo", GAME_POINTS)),
            deals=0 if length_of(options) else int(options.get("deals", 0)),
            series=length_of(options),
        )


CLASSIC = HouseRules()


def is_low(card: Card) -> bool:
    return card.rank in (Rank.NINE, Rank.TEN)
