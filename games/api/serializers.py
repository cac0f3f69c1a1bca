from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from accounts.validators import validate_display_name
from core.serializers import Flag, PageQuery, PaginationSerializer, Shape, Text, Whole, Word
from games.api.options import option_field
from games.api.outlines import view_outline
from games.registry import game_types
from games.runtime.referee import MAX_MOVE_ID
from lobby.models import Status
from lobby.options import MAX_TURN_SECONDS

GAMES = [game.name for game in game_types()]


class TableOptionsSerializer(Shape):
    """The options of any table, and those of each game. A game ignores the others'."""

    private = Flag(default=False, help_text="A private table is found by its code alone.")
    turnSeconds = Whole(default=0, min_value=0, max_value=MAX_TURN_SECONDS, help_text="0 for no clock.")
    unrated = Flag(default=False, help_text="No rating changes, whoever plays.")
    lateSeats = Flag(default=False, help_text="After the start, a latecomer may take a bot's seat.")
    botAccounts = Flag(default=False, help_text="Bots' accounts may join, though the table is public.")

    def get_fields(self) -> dict[str, serializers.Field[Any, Any, Any, Any]]:
        fields = super().get_fields()
        for game in game_types():
            for name, choices in game.options.items():
                fields[name] = option_field(choices, f"For {game.title}.")
        return fields


class NewTableSerializer(Shape):
    game = Word(GAMES)
    seats = Whole(required=False, help_text="How many may sit down. Without it, the game's usual number.")
    name = Text(max_length=100, allow_blank=True, default="", validators=[validate_display_name])
    options = TableOptionsSerializer(required=False, allow_null=True)


class QuickMatchSerializer(Shape):
    game = Word(GAMES)


class TableQuery(PageQuery):
    game = Word(GAMES, required=False)


class NewBotSerializer(Shape):
    level = Text(max_length=40, default="normal", help_text="`random`, `easy`, `normal`, `hard` or a remote bot's.")


class ChairSerializer(Shape):
    seat = Whole(min_value=0)


class SwapSerializer(Shape):
    seats = serializers.ListField(child=Whole(min_value=0), min_length=2, max_length=2, help_text="Either may be free.")


class RematchSerializer(Shape):
    rotate = Flag(default=False, help_text="Give everybody a new partner.")


class MoveSerializer(Shape):
    action = Text(max_length=100, help_text="An entry of `legalActions`.")
    moveId = serializers.CharField(
        max_length=MAX_MOVE_ID,
        required=False,
        allow_null=True,
        help_text="Your own name for this move. Sent again, at any time, it makes no second move.",
    )


class SeatSerializer(Shape):
    seat = serializers.IntegerField()
    userId = serializers.UUIDField()
    name = serializers.CharField()
    bot = serializers.CharField(allow_null=True, help_text="A bot's level.")
    botAccount = serializers.BooleanField(help_text="A member's account that a program plays.")
    host = serializers.BooleanField()
    away = serializers.BooleanField(help_text="Had a connection to the table, and has none now.")
    abandoned = serializers.BooleanField()
    deadline = serializers.DateTimeField(allow_null=True, help_text="When this seat's clock runs out.")
    rating = serializers.IntegerField(allow_null=True, help_text="A member's points at this game.")
    provisional = serializers.BooleanField()
    ratingChange = serializers.IntegerField(allow_null=True, help_text="Once a rated game is over.")
    label = serializers.CharField(  # type: ignore[assignment]  # a declared field leaves `Field.label` alone
        help_text="The name, with a number if somebody who came earlier has the same."
    )
    ready = serializers.BooleanField(help_text="False for someone who has not yet asked for this rematch.")
    standIn = serializers.BooleanField(help_text="A bot plays this seat until its owner is back.")
    absentFrom = serializers.DateTimeField(allow_null=True, help_text="From when the others may call it absent.")
    tally = serializers.ListField(
        child=serializers.BooleanField(), help_text="Whether this player won each of the evening's games so far."
    )


class ResultSerializer(Shape):
    winners = serializers.ListField(child=serializers.IntegerField(), help_text="Empty for a draw.")
    ranks = serializers.ListField(child=serializers.IntegerField(), help_text="By seat; 1 is best.")
    scores = serializers.ListField(child=serializers.IntegerField())
    details = serializers.DictField()
    reason = serializers.ChoiceField(["played", "forfeit", "timeout", "host", "claimed", "limit"])


@extend_schema_field({"type": "object", "anyOf": [view_outline(game) for game in game_types()]}, "GameView")
class ViewField(serializers.DictField):
    pass


class TableSerializer(Shape):
    code = serializers.CharField()
    game = serializers.ChoiceField(GAMES)
    name = serializers.CharField(allow_blank=True)
    status = serializers.ChoiceField(Status.values)
    capacity = serializers.IntegerField()
    options = TableOptionsSerializer()
    rated = serializers.BooleanField()
    seeded = serializers.BooleanField(help_text="The host chose the deal, and so can know every hand.")
    organised = serializers.BooleanField(help_text="Part of a tournament, or of the deals of a day.")
    startsAt = serializers.DateTimeField(allow_null=True, help_text="When a quick match that waits starts with bots.")
    paused = serializers.BooleanField(help_text="No clock runs, as nobody is moving or its tournament is paused.")
    seq = serializers.IntegerField(help_text="How many entries the game's log has; the deal is the first.")
    seats = SeatSerializer(many=True)
    seat = serializers.IntegerField(allow_null=True, help_text="The caller's; null for a spectator.")
    toAct = serializers.ListField(child=serializers.IntegerField())
    view = ViewField(allow_null=True, help_text="The game as the caller may know it.")
    legalActions = serializers.ListField(child=serializers.CharField())
    result = ResultSerializer(allow_null=True)
    undos = serializers.IntegerField(help_text="How many moves were taken back.")
    rematch = serializers.CharField(allow_null=True, help_text="The next table's code, once somebody has asked.")


class TablePageSerializer(Shape):
    tables = TableSerializer(many=True)
    pagination = PaginationSerializer()
