"""What the game routes take."""

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from core.serializers import Flag, PageQuery, Whole, Word
from games.sobesobe.contract.fields import CardSerializer, TrumpField
from games.sobesobe.contract.schema import Part, example
from games.sobesobe.contract.spelling import STATUS_NAMES
from games.sobesobe.rules import RULES
from lobby.options import MAX_TURN_SECONDS


class GameQuery(PageQuery):
    status = Word(list(STATUS_NAMES.values()), required=False)
    createdBy = serializers.UUIDField(required=False)


@extend_schema_field({"type": "integer", "minimum": RULES.seat_counts[0], "maximum": RULES.seat_counts[-1]})
class SeatCount(Whole):
    """The lobby checks the range, and has an error code for it."""


@example({"maxPlayers": 5})
class NewGameSerializer(Part):
    maxPlayers = SeatCount()
    ruleset = Word(RULES.options["ruleset"], default="standard")
    turnSeconds = Whole(default=0, min_value=0, max_value=MAX_TURN_SECONDS, help_text="0 for no turn clock.")


@example({"trumpSuit": "Hearts", "selectedBeforeDealing": False})
class TrumpSerializer(Part):
    trumpSuit = TrumpField()
    selectedBeforeDealing = Flag(default=False, help_text="A blind call, which doubles the trick value.")


@example({"willPlay": True})
class DecisionSerializer(Part):
    willPlay = Flag()


@example({"cardsToExchange": [{"rank": "2", "suit": "Diamonds"}, {"rank": "3", "suit": "Clubs"}]})
class ExchangeSerializer(Part):
    cardsToExchange = CardSerializer(many=True, help_text="Up to three. None keeps the hand.")


@example({"card": {"rank": "Ace", "suit": "Hearts"}})
class PlaySerializer(Part):
    card = CardSerializer()
