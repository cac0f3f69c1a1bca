import math
import struct
from contextlib import suppress
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from accounts.validators import validate_display_name
from chat.models import MAX_LENGTH
from core.serializers import Flag, PaginationSerializer, Shape, Text, Whole, Word
from games.uno.deck import COLORS, Color, Value
from games.uno.rules import RULES

_COLORS = [color.value for color in COLORS]
_VALUES = [value.value for value in Value]


class UnoNewLobbySerializer(Shape):
    name = Text(max_length=100, validators=[validate_display_name])
    capacity = Whole(min_value=RULES.seat_counts[0], max_value=RULES.seat_counts[-1])


class UnoReadySerializer(Shape):
    ready = Flag(default=True)


@extend_schema_field({"type": "number"})
class _Seed(Whole):
    """Any number, such as `Math.random()` gives. A fraction stands for the whole number that has its 64 bits."""

    def to_internal_value(self, data: Any) -> int:
        with suppress(ValueError):
            if isinstance(data, float | str) and math.isfinite(number := float(data)) and not number.is_integer():
                return int.from_bytes(struct.pack(">d", number), signed=True)
        return super().to_internal_value(data)


class UnoStartSerializer(Shape):
    lobby_id = Whole()
    seed = _Seed(
        min_value=-(2**63),
        max_value=2**63 - 1,
        default=None,
        allow_null=True,
        help_text="The same seed deals the same cards, so the game is unrated.",
    )


class UnoPlaySerializer(Shape):
    card_id = Whole()
    chosen_color = Word(_COLORS, default=None, allow_null=True, help_text="Needed for a wild, and ignored otherwise.")


class UnoEndSerializer(Shape):
    reason = Text(max_length=200, allow_blank=True, default="", help_text="Goes to the server's log.")


class UnoTextSerializer(Shape):
    text = Text(max_length=MAX_LENGTH)


class UnoLobbyIdSerializer(Shape):
    lobby_id = serializers.IntegerField()


class UnoGameIdSerializer(Shape):
    game_id = serializers.IntegerField()


class UnoPlayerSerializer(Shape):
    id = serializers.IntegerField()
    display_name = serializers.CharField()


class UnoMemberSerializer(UnoPlayerSerializer):
    ready = serializers.BooleanField()


class UnoLobbySerializer(UnoLobbyIdSerializer):
    name = serializers.CharField(allow_blank=True)
    capacity = serializers.IntegerField()
    players = UnoMemberSerializer(many=True)
    is_ready = serializers.BooleanField(help_text="Whether the host can start.")
    host_id = serializers.IntegerField()
    status = serializers.ChoiceField(["open", "playing", "closed"])
    code = serializers.CharField(help_text="The table's code, for its page and for the table API.")
    game_id = serializers.IntegerField(allow_null=True)


class UnoLobbyPageSerializer(Shape):
    lobbies = UnoLobbySerializer(many=True)
    pagination = PaginationSerializer()


class UnoCardSerializer(Shape):
    id = serializers.IntegerField()
    color = serializers.ChoiceField([color.value for color in Color])
    value = serializers.ChoiceField(_VALUES)


class UnoTopSerializer(Shape):
    color = serializers.ChoiceField(_COLORS, help_text="The colour to follow: after a wild, the chosen one.")
    value = serializers.ChoiceField(_VALUES)


class UnoStandingSerializer(Shape):
    player_id = serializers.IntegerField()
    rank = serializers.IntegerField()
    hand_count = serializers.IntegerField()


class UnoGameSerializer(UnoGameIdSerializer):
    status = serializers.ChoiceField(["playing", "ended"])
    turn_number = serializers.IntegerField()
    current_player_id = serializers.IntegerField()
    direction = serializers.ChoiceField(["cw", "ccw"])
    top_discard = UnoTopSerializer()
    draw_pile_count = serializers.IntegerField()
    hand_counts = serializers.DictField(child=serializers.IntegerField(), help_text="By player id.")
    seeded = serializers.BooleanField(required=False, help_text="Present if the host chose the deal.")
    player_id = serializers.IntegerField(help_text="The caller's.")
    hand = UnoCardSerializer(many=True)
    hand_count = serializers.IntegerField()
    drawn_card_id = serializers.IntegerField(allow_null=True, help_text="Just drawn: play it, or end the turn.")
    players = UnoPlayerSerializer(many=True, help_text="Clockwise.")
    winner_id = serializers.IntegerField(required=False, allow_null=True)
    scoreboard = UnoStandingSerializer(many=True, required=False)
    ended_at = serializers.DateTimeField(required=False)


class UnoMessageSerializer(Shape):
    id = serializers.IntegerField()
    user_id = serializers.IntegerField()
    display_name = serializers.CharField()
    text = serializers.CharField(allow_blank=True, help_text="Empty once deleted.")
    time_sent = serializers.DateTimeField()
    edited = serializers.BooleanField()
    deleted = serializers.BooleanField()


class UnoThreadSerializer(UnoGameIdSerializer):
    messages = UnoMessageSerializer(many=True)
