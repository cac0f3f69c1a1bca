"""`/auth/user` and `/users`: profiles, with each user's SobeSobe statistics."""

from contextlib import suppress
from typing import Any

from django.core.exceptions import ValidationError
from drf_spectacular.utils import extend_schema_field
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import (
    CharField,
    DateTimeField,
    FloatField,
    IntegerField,
    SerializerMethodField,
    UUIDField,
)

from accounts.models import User
from accounts.personal_tokens import check_in_person
from accounts.serializers import SignedInUserSerializer
from accounts.services import update_profile
from accounts.validators import validate_avatar_url, validate_display_name
from core.refusals import Forbidden, NotFound
from core.serializers import Text, validated
from games.sobesobe.contract.door import SobeSobeViewSet
from games.sobesobe.contract.schema import USER_ID, Part, example, route
from games.sobesobe.contract.statistics import statistics_of


class BestGameSerializer(Part):
    gameId = UUIDField(source="game_id")
    finalPoints = IntegerField(source="score")
    prizeWon = FloatField(source="details.prize")
    playedAt = DateTimeField(source="finished_at")


class TotalsSerializer(Part):
    totalGamesPlayed = IntegerField(source="played")
    totalWins = IntegerField(source="wins")
    winRate = FloatField(source="win_rate")
    totalPointsScored = IntegerField(source="shed", help_text="The points shed by tricks.")
    totalPrizeWon = FloatField(source="prizes", help_text="In euros, as a score: no money moves.")


class StatisticsSerializer(TotalsSerializer):
    userId = UUIDField(source="user_uuid")
    totalLosses = IntegerField(source="losses")
    averagePointsPerGame = FloatField(source="shed_a_game")
    bestGame = BestGameSerializer(source="best", allow_null=True, help_text="The win with the largest prize.")


class UserSerializer(Part, SignedInUserSerializer):
    """A user's names and picture."""


class ProfileSerializer(UserSerializer):
    statistics = SerializerMethodField()

    @extend_schema_field(TotalsSerializer)
    def get_statistics(self, user: User) -> Any:
        return TotalsSerializer(statistics_of(user)).data


class OwnProfileSerializer(ProfileSerializer):
    email = CharField(allow_blank=True)
    createdAt = DateTimeField(source="date_joined")
    lastLoginAt = DateTimeField(source="last_login", allow_null=True)


@example({"displayName": "Ana", "avatarUrl": "https://example.org/ana.png"})
class ProfileChangeSerializer(Part):
    """What is left out stays as it is."""

    displayName = Text(required=False, max_length=50, validators=[validate_display_name])
    avatarUrl = Text(
        required=False,
        allow_null=True,
        allow_blank=True,
        max_length=500,
        validators=[validate_avatar_url],
        help_text="An https address, or null for no picture.",
    )


class UserViewSet(SobeSobeViewSet):
    def find(self, user_id: str) -> User:
        with suppress(User.DoesNotExist, ValidationError):
            return User.objects.get(uuid=user_id.strip(), deleted_at=None)
        raise NotFound("USER_NOT_FOUND", "There is no such user.")

    @route("Get your own profile", gives=OwnProfileSerializer)
    def own(self, request: Request) -> Response:
        return Response(OwnProfileSerializer(self.user).data)

    @route("Get a profile", parameters=[USER_ID], gives=ProfileSerializer, refuses={404: "USER_NOT_FOUND"})
    def retrieve(self, request: Request, userId: str) -> Response:
        return Response(ProfileSerializer(self.find(userId)).data)

    @route(
        "Change your profile",
        parameters=[USER_ID],
        takes=ProfileChangeSerializer,
        gives=UserSerializer,
        refuses={403: "FORBIDDEN", 404: "USER_NOT_FOUND"},
    )
    def update(self, request: Request, userId: str) -> Response:
        user = self.find(userId)
        if user != self.user:
            raise Forbidden("FORBIDDEN", "You may change only your own profile.")
        check_in_person(self.user)
        body = validated(ProfileChangeSerializer, request)
        name, avatar = body.get("displayName", user.display_name), body.get("avatarUrl", user.avatar_url)
        return Response(UserSerializer(update_profile(user, display_name=name, avatar_url=avatar)).data)

    @route("Get statistics", parameters=[USER_ID], gives=StatisticsSerializer, refuses={404: "USER_NOT_FOUND"})
    def statistics(self, request: Request, userId: str) -> Response:
        return Response(StatisticsSerializer(statistics_of(self.find(userId))).data)
