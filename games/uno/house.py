"""The table options, which change the rules of one game."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from games.engine.rules import Options
from games.engine.series import length_of
from games.uno.deck import Card, Cards, Color, Value, can_play


class Stacking(StrEnum):
    OFF = "off"
    SAME = "same"
    #: A Wild Draw Four may go on a Draw Two as well.
    ANY = "any"


OPTIONS: Mapping[str, Sequence[str | bool]] = {
    "callUno": (False, True),
    "challenge": (False, True),
    "stacking": tuple(stacking.value for stacking in Stacking),
    "sevenZero": (False, True),
    "jumpIn": (False, True),
    "drawing": ("one", "until_playable"),
    "matchPoints": ("0", "200", "500"),
}


@dataclass(frozen=True, slots=True)
class HouseRules:
    call_uno: bool = False
    challenge: bool = False
    stacking: Stacking = Stacking.OFF
    seven_zero: bool = False
    jump_in: bool = False
    draw_until_playable: bool = False
    #: 0 for a game of one hand.
    match_points: int = 0
    #: Unless 0, the game is so many hands, and `match_points` counts for nothing.
    series: int = 0

    @property
    def keeps_score(self) -> bool:
        return bool(self.match_points or self.series)

    @classmethod
    def of(cls, options: Options) -> "HouseRules":
        return cls(
            call_uno=bool(options.get("callUno")),
            challenge=bool(options.get("challenge")),
            stacking=Stacking(str(options.get("stacking", Stacking.OFF))),
            seven_zero=bool(options.get("sevenZero")),
            jump_in=bool(options.get("jumpIn")),
            draw_until_playable=options.get("drawing") == "until_playable",
            match_points=0 if length_of(options) else int(options.get("matchPoints", 0)),
            series=length_of(options),
        )

    def can_play(self, card: Card, hand: Cards, color: Color, top: Card) -> bool:
        """Where a Wild Draw Four can be challenged, it may be a bluff."""
        return card.matches(color, top.value) if self.challenge else can_play(card, hand, color, top)

    def can_add(self, card: Card, top: Card) -> bool:
        """Whether the victim of the draw card `top` may pass it on with this one."""
        if card.value is top.value:
            return self.stacking is not Stacking.OFF
        return self.stacking is Stacking.ANY and card.value is Value.WILD_DRAW_FOUR

    def moves_hands(self, card: Card, hand: Cards) -> bool:
        """Whether playing the card from this hand swaps hands, as a 7, or passes them on, as a 0."""
        return self.seven_zero and len(hand) > 1 and card.value in (Value.SEVEN, Value.ZERO)

    def swaps(self, card: Card, hand: Cards) -> bool:
        return card.value is Value.SEVEN and self.moves_hands(card, hand)


SIMPLE = HouseRules()
