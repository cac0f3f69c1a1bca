from typing import Any

from rest_framework import serializers

from accounts.validators import validate_display_name
from core.serializers import Flag, Shape, Text, Whole, Word
from games.api.options import option_field
from games.api.serializers import GAMES
from games.registry import game_types
from lobby.options import MAX_TURN_SECONDS
from tournaments import models


class TournamentOptionsSerializer(Shape):
    """The options of any tournament, and those of each game. A game ignores the others'."""

    turnSeconds = Whole(default=0, min_value=0, max_value=MAX_TURN_SECONDS, help_text="0 for no clock.")
    roundSeconds = Whole(
        default=models.USUAL_ROUND_SECONDS,
        min_value=0,
        max_value=models.MOST_SECONDS,
        help_text="After this, bots finish the round's tables. 0 for no limit.",
    )
    deals = Whole(
        default=0, min_value=0, max_value=models.MOST_DEALS, help_text="In each round. 0 for the game's usual number."
    )
    seats = Whole(required=False, help_text="At each table. Without it, the game's usual number.")
    fixedPairs = Flag(default=False, help_text="In a game with partners, they stay together all night.")
    bots = Text(max_length=40, default="normal", help_text="The level of the house bots on the empty chairs.")

    def get_fields(self) -> dict[str, serializers.Field[Any, Any, Any, Any]]:
        of_games = {
            name: option_field(choices, f"For {game.title}.")
            for game in game_types()
            for name, choices in game.options.items()
            if name not in game.length_options
        }
        return super().get_fields() | of_games


class NewTournamentSerializer(Shape):
    game = Word(GAMES)
    name = Text(max_length=100, validators=[validate_display_name])
    rounds = Whole(min_value=1, max_value=models.MOST_ROUNDS)
    duplicate = Flag(default=False, help_text="Every table gets the same cards, and is scored by matchpoints.")
    breakSeconds = Whole(default=models.USUAL_BREAK_SECONDS, min_value=0, max_value=models.MOST_SECONDS)
    options = TournamentOptionsSerializer(required=False, allow_null=True)


class StartSerializer(Shape):
    rounds = Whole(required=False, min_value=1, max_value=models.MOST_ROUNDS, help_text="Instead of those planned.")


class EntrantSerializer(Shape):
    userId = Text(max_length=40)


class PartnerSerializer(Shape):
    userId = Text(max_length=40, allow_null=True, help_text="The partner; null for none.")
    playerId = Text(max_length=40, required=False, help_text="For the organiser: whose partner. Else the caller's.")


class NamedSerializer(Shape):
    userId = serializers.UUIDField()
    name = serializers.CharField()


class StandingSerializer(NamedSerializer):
    points = serializers.FloatField()
    rank = serializers.IntegerField(help_text="Equal points share a rank.")
    byRound = serializers.ListField(
        child=serializers.FloatField(allow_null=True), help_text="For each round that is over; null for one missed."
    )
    active = serializers.BooleanField(help_text="False for someone who has left or was removed.")
    partnerId = serializers.UUIDField(allow_null=True, help_text="With fixed pairs.")


class SitterSerializer(NamedSerializer):
    bot = serializers.BooleanField(help_text="A house bot.")
    points = serializers.FloatField(allow_null=True, help_text="What the round brought this seat, once it is over.")


class SeatedSerializer(Shape):
    number = serializers.IntegerField()
    code = serializers.CharField()
    over = serializers.BooleanField()
    seats = SitterSerializer(many=True)


class TournamentSerializer(Shape):
    code = serializers.CharField()
    game = serializers.ChoiceField(GAMES)
    name = serializers.CharField()
    organiser = NamedSerializer()
    status = serializers.ChoiceField(["waiting", "playing", "finished"])
    phase = serializers.ChoiceField(models.Phase.values)
    paused = serializers.BooleanField()
    endedEarly = serializers.BooleanField()
    round = serializers.IntegerField(help_text="0 before the start. In a break, the one that is over.")
    rounds = serializers.IntegerField()
    dueAt = serializers.DateTimeField(allow_null=True, help_text="When the round's time is up, or the break ends.")
    duplicate = serializers.BooleanField()
    breakSeconds = serializers.IntegerField()
    options = TournamentOptionsSerializer()
    joined = serializers.BooleanField(help_text="Whether the caller is in it.")
    table = serializers.CharField(allow_null=True, help_text="The code of the caller's table in this round.")
    tables = SeatedSerializer(many=True, help_text="All of this round's.")
    standings = StandingSerializer(many=True)


class PlayedSerializer(SeatedSerializer):
    scores = serializers.ListField(
        child=serializers.ListField(child=serializers.IntegerField()), help_text="By deal and seat. Higher is better."
    )
    matchpoints = serializers.ListField(
        child=serializers.ListField(child=serializers.FloatField()), help_text="By deal and seat, in duplicate."
    )


class RoundSerializer(Shape):
    round = serializers.IntegerField()
    tables = PlayedSerializer(many=True)


class DayQuery(Shape):
    date = serializers.DateField(required=False, help_text="An earlier day. Without it, today in UTC.")


class DailyResultSerializer(NamedSerializer):
    table = serializers.CharField()
    scores = serializers.ListField(child=serializers.IntegerField(), help_text="By deal. Higher is better.")
    total = serializers.IntegerField()
    rank = serializers.IntegerField(allow_null=True, help_text="Only a member who played every move has one.")


class DailySerializer(Shape):
    game = serializers.CharField()
    date = serializers.DateField()
    deals = serializers.IntegerField()
    players = serializers.IntegerField(help_text="How many have played to the end.")
    streak = serializers.IntegerField(help_text="The caller's days in a row.")
    table = serializers.CharField(allow_null=True, help_text="The code of the caller's table, once they have sat down.")
    result = DailyResultSerializer(allow_null=True, help_text="The caller's.")
    hard = DailyResultSerializer(allow_null=True, help_text="The `hard` bot's, from the same seat.")
    ranking = DailyResultSerializer(many=True, help_text="Empty until the caller has played, or the day is over.")
