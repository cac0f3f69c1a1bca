"""What the lobby routes answer."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework.serializers import (
    BaseSerializer,
    BooleanField,
    CharField,
    ChoiceField,
    DateTimeField,
    IntegerField,
    SerializerMethodField,
    UUIDField,
)

from core.serializers import PaginationSerializer
from games.sobesobe.contract.perspective import Listed, Perspective
from games.sobesobe.contract.schema import Part
from games.sobesobe.contract.spelling import STATUS_NAMES
from games.sobesobe.rules import RULES

STATUSES = list(STATUS_NAMES.values())


class _Picture(CharField):
    def to_representation(self, value: str) -> Any:
        return value or None


class CreatorSerializer(Part):
    id = UUIDField(source="user_uuid")
    username = CharField()
    displayName = CharField(source="name")


class ListedPlayerSerializer(Part):
    userId = UUIDField(source="user_uuid")
    username = CharField()
    displayName = CharField(source="name")
    avatarUrl = _Picture(source="avatar_url", allow_null=True)
    position = IntegerField()


# It reads only `table` and `status`, so that a page of games replays no log.
class ListedGameSerializer(Part):
    id = UUIDField(source="table.uuid")
    code = CharField(source="table.code", help_text="Names the same table on the site and in the table API.")
    createdBy = SerializerMethodField()
    status = ChoiceField(STATUSES)
    ruleset = ChoiceField(RULES.options["ruleset"], source="table.options.ruleset")
    maxPlayers = IntegerField(source="table.capacity")
    currentPlayers = SerializerMethodField()
    players: BaseSerializer[Any] = ListedPlayerSerializer(source="table.seats", many=True)
    createdAt = DateTimeField(source="table.created_at")

    @extend_schema_field(CreatorSerializer)
    def get_createdBy(self, game: Listed | Perspective) -> Any:
        return CreatorSerializer(game.table.seat_held_by(game.table.host_id)).data

    def get_currentPlayers(self, game: Listed | Perspective) -> int:
        return len(game.table.seats)


class GamePageSerializer(Part):
    games = ListedGameSerializer(many=True)
    pagination = PaginationSerializer()


class NamedPlayerSerializer(Part):
    position = IntegerField(source="seat.position")
    userId = UUIDField(source="seat.user_uuid")
    displayName = CharField(source="seat.name")


class ScoringPlayerSerializer(NamedPlayerSerializer):
    currentPoints = IntegerField(source="points")


class PlayerSerializer(ScoringPlayerSerializer):
    username = CharField(source="seat.username")
    avatarUrl = _Picture(source="seat.avatar_url", allow_null=True)
    isActive = BooleanField(source="is_active", help_text="False once they have abandoned the game.")
    consecutiveRoundsOut = IntegerField(source="rounds_out")
    cardCount = IntegerField(source="card_count")


class GameSerializer(ListedGameSerializer):
    currentDealerPosition = IntegerField(source="dealer_position", allow_null=True)
    currentRoundNumber = IntegerField(source="round_number", help_text="0 before the start.")
    players = PlayerSerializer(many=True)
    startedAt = DateTimeField(source="started_at", allow_null=True)
    completedAt = DateTimeField(source="ended_at", allow_null=True)


class PlayerSessionSerializer(Part):
    id = UUIDField(source="seat.uuid")
    userId = UUIDField(source="seat.user_uuid")
    position = IntegerField(source="seat.position")
    currentPoints = IntegerField(source="points")
    isActive = BooleanField(source="is_active")
    joinedAt = DateTimeField(source="seat.joined_at")


class JoinedSerializer(Part):
    gameId = UUIDField()
    playerSession = PlayerSessionSerializer()


class StartedSerializer(Part):
    gameId = UUIDField(source="table.uuid")
    status = ChoiceField(STATUSES)
    startedAt = DateTimeField(source="started_at")
    currentRoundNumber = IntegerField(source="round_number")
    currentDealerPosition = IntegerField(source="dealer_position")
