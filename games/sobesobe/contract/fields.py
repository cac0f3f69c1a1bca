"""Cards and suits in requests and answers. A wrong one has an error code of its own."""

from typing import Any

from rest_framework import serializers

from games.engine.cards import Card, Suit
from games.sobesobe.contract.schema import Part
from games.sobesobe.contract.spelling import RANK_NAMES, SUIT_NAMES, read_card, read_trump, write_card


class CardSerializer(Part):
    rank = serializers.ChoiceField(list(RANK_NAMES.values()), help_text="From high to low.")
    suit = serializers.ChoiceField(list(SUIT_NAMES.values()))

    def to_internal_value(self, data: Any) -> Card:
        named = data if isinstance(data, dict) else {}
        return read_card(named.get("rank"), named.get("suit"))

    def to_representation(self, instance: Card) -> dict[str, str]:
        return write_card(instance)


class TrumpField(serializers.ChoiceField):
    def __init__(self, **options: Any) -> None:
        super().__init__(list(SUIT_NAMES.values()), **options)

    def to_internal_value(self, data: Any) -> Suit:
        return read_trump(data)

    def to_representation(self, value: str) -> str:
        return SUIT_NAMES[Suit(value)]
