"""The shadow server's requests and replies. A reply repeats its request's single-valued fields."""

from typing import Any

from django.http import QueryDict
from rest_framework import serializers

from core.serializers import Flag, Shape, Text, Whole, Word
from games.bot_sessions import MAX_TOKEN_LENGTH
from games.euchre.contract.dialects import NOTHING
from games.euchre.contract.shadow import DEALER
from games.euchre.deck import DECK
from games.euchre.state import HAND_SIZE, SEATS

LAST_CARD = len(DECK) - 1
LAST_SEAT = LAST_SUIT = SEATS - 1
_LARGEST = 2**53 - 1


class Number(Whole):
    """A JSON integer in a body, and digits in a query."""

    def __init__(self, low: int, high: int, **options: Any) -> None:
        super().__init__(min_value=low, max_value=high, **options)

    def to_internal_value(self, data: Any) -> int:
        if isinstance(self.root.initial_data, QueryDict):
            return serializers.IntegerField.to_internal_value(self, data)
        return super().to_internal_value(data)


class CardsInQuery(serializers.ListField):
    """A repeated key, or one value joined by commas. Negative numbers are padding."""

    child = Number(-_LARGEST, LAST_CARD)

    def to_internal_value(self, data: Any) -> list[int]:
        numbers = super().to_internal_value([part for value in data for part in value.split(",")])
        return [number for number in numbers if number >= 0]


class SessionFields(Shape):
    token = serializers.CharField(max_length=MAX_TOKEN_LENGTH, trim_whitespace=False, help_text="The client picks it.")


class GameFields(SessionFields):
    gameNum = Number(0, _LARGEST)


class DealFields(GameFields):
    dealNum = Number(0, _LARGEST)


class TrickFields(DealFields):
    trickNum = Number(0, HAND_SIZE - 1)


class Starting(Shape):
    status = Word(["new"])


class Updating(Shape):
    status = Word(["update", "complete"])
    info = Text(required=False, allow_blank=True, allow_null=True, trim_whitespace=False)


class Standing(Shape):
    status = serializers.ChoiceField(["active", "complete"])
    info = serializers.CharField(required=False, allow_null=True)


class EuchreNewSession(Starting, SessionFields): ...


class EuchreSessionUpdate(Updating, SessionFields): ...


class EuchreSessionStatus(Standing, SessionFields): ...


class EuchreSessionProtocol(EuchreSessionStatus):
    cards = serializers.ListField(child=Number(0, LAST_CARD), help_text="The wire number of each card: its own.")
    suits = serializers.ListField(child=Number(0, LAST_SUIT), help_text="Clubs, diamonds, hearts, spades.")


class EuchreNewGame(Starting, GameFields): ...


class EuchreGameUpdate(Updating, GameFields): ...


class EuchreGameStatus(Standing, GameFields): ...


class EuchreNewDeal(Starting, DealFields):
    cards = serializers.ListField(
        child=Number(0, LAST_CARD),
        min_length=len(DECK),
        max_length=len(DECK),
        help_text="Five cards for each seat, the turn card, and three out of play.",
    )
    pos = Number(0, LAST_SEAT, required=False, allow_null=True, help_text="Sending it selects the contract dialect.")

    def validate_cards(self, cards: list[int]) -> list[int]:
        if len(set(cards)) != len(cards):
            raise serializers.ValidationError(f"Name each card from 0 to {LAST_CARD} exactly once.")
        return cards


class EuchreDealUpdate(Updating, DealFields): ...


class EuchreDealStatus(Standing, DealFields):
    pos = Number(0, LAST_SEAT, required=False, allow_null=True)


class EuchreNewTrick(Starting, TrickFields):
    leadPos = Number(0, LAST_SEAT)


class EuchreTrickUpdate(Updating, TrickFields): ...


class EuchreTrickStatus(Standing, TrickFields):
    leadPos = Number(0, LAST_SEAT, required=False)


class EuchreBidQuery(DealFields):
    round = Number(0, 3, help_text="0 or 1. euchre-plt counts from 1.")
    turnCard = Number(0, LAST_CARD)
    pos = Number(0, 10, help_text="The seat, 0 to 3. In euchre-plt's POST, the number of bids before this one.")


class EuchreBid(EuchreBidQuery):
    suit = Number(NOTHING, LAST_SUIT, help_text="-1 is a pass.")
    alone = Flag(default=False)


class SwapFields(DealFields):
    declarerPos = Number(0, LAST_SEAT)
    turnCard = Number(0, LAST_CARD)
    pos = Number(DEALER, DEALER)


class EuchreSwapQuery(SwapFields):
    swappableCards = CardsInQuery(min_length=1, max_length=HAND_SIZE + 1)


class EuchreSwap(SwapFields):
    card = Number(NOTHING, LAST_CARD, help_text="The discard. The turn card, or -1, keeps the hand.")


class EuchreDefenseQuery(DealFields):
    declarerPos = Number(0, LAST_SEAT)
    trumpSuit = Number(0, LAST_SUIT)
    pos = Number(0, LAST_SEAT)


class EuchreDefense(EuchreDefenseQuery):
    alone = Flag()


class PlayFields(TrickFields):
    trickSeq = Number(0, LAST_SEAT)
    pos = Number(0, LAST_SEAT)


class EuchrePlayQuery(PlayFields):
    playableCards = CardsInQuery(min_length=1, max_length=HAND_SIZE)


class EuchrePlay(PlayFields):
    card = Number(0, LAST_CARD)
