"""The bodies of the room routes."""

from rest_framework import serializers

from accounts.validators import validate_display_name
from core.serializers import Shape, Text
from lobby.models import Seat, Status, Table

MAX_NAME = 20


class QuartoNameSerializer(Shape):
    playerName = Text(
        min_length=1, max_length=MAX_NAME, validators=[validate_display_name], help_text="Outer spaces are trimmed."
    )


class QuartoPlayerSerializer(Shape):
    playerId = serializers.UUIDField(help_text="As given on creating or joining the room.")


class QuartoSeatSerializer(Shape):
    roomId = serializers.CharField(source="table.code")
    gameId = serializers.UUIDField(source="table.uuid")
    playerId = serializers.UUIDField(source="key", help_text="The player's only credential. Show it to nobody.")
    wsUrl = serializers.SerializerMethodField(help_text="Add `?playerId=` and open it as a WebSocket.")

    def get_wsUrl(self, seat: Seat) -> str:
        return f"/api/games/quarto/ws/{seat.table.code}"


class QuartoRoomSerializer(Shape):
    roomId = serializers.CharField(source="code")
    gameId = serializers.UUIDField(source="uuid")
    hostName = serializers.CharField(source="host.display_name")
    guestName = serializers.SerializerMethodField()
    status = serializers.ChoiceField([Status.WAITING.value, Status.PLAYING.value, Status.FINISHED.value])
    createdAt = serializers.SerializerMethodField(help_text="Milliseconds since 1970.")

    def get_guestName(self, room: Table) -> str | None:
        return room.seats.filter(position=1).values_list("user__display_name", flat=True).first()

    def get_createdAt(self, room: Table) -> int:
        return int(room.created_at.timestamp() * 1000)


class QuartoSuccessSerializer(Shape):
    success = serializers.BooleanField()


class QuartoErrorSerializer(Shape):
    error = serializers.CharField(help_text="A code, such as `ROOM_NOT_FOUND`.")
    message = serializers.CharField()
