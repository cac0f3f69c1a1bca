"""The bodies of the sign-in routes, as the SobeSobe contract names them."""

from django.contrib.auth.password_validation import validate_password
from rest_framework import serializers

from accounts.models import User
from accounts.validators import USERNAME, validate_display_name
from core.serializers import Email, Shape, Text


class RegistrationSerializer(Shape):
    username = Text(min_length=3, max_length=20, validators=USERNAME)
    email = Email(max_length=254)
    password = Text(
        trim_whitespace=False,
        validators=[validate_password],
        help_text="At least 8 characters, with a capital, a small letter, a digit and a symbol.",
    )
    displayName = Text(max_length=50, validators=[validate_display_name])


class RegisteredSerializer(Shape):
    userId = serializers.UUIDField(source="uuid")
    username = serializers.CharField()
    email = serializers.EmailField()
    displayName = serializers.CharField(source="display_name")
    createdAt = serializers.DateTimeField(source="date_joined")


class CredentialsSerializer(Shape):
    usernameOrEmail = Text(max_length=254)
    password = Text(trim_whitespace=False)


class RefreshTokenSerializer(Shape):
    refreshToken = Text()


class TokensSerializer(Shape):
    accessToken = serializers.CharField(source="tokens.access")
    refreshToken = serializers.CharField(source="tokens.refresh")
    expiresIn = serializers.IntegerField(source="tokens.expires_in", help_text="Seconds that the access token lasts.")
    tokenType = serializers.ChoiceField(["Bearer"], source="tokens.scheme")


class SignedInUserSerializer(Shape):
    id = serializers.UUIDField(source="uuid")
    username = serializers.CharField()
    displayName = serializers.CharField(source="display_name")
    avatarUrl = serializers.SerializerMethodField()

    def get_avatarUrl(self, user: User) -> str | None:
        return user.avatar_url or None


class SignedInSerializer(TokensSerializer):
    user = SignedInUserSerializer()


class RatingSerializer(Shape):
    points = serializers.IntegerField()
    games = serializers.IntegerField(source="played", help_text="How many rated games it rests on.")
    provisional = serializers.BooleanField(help_text="The model is still unsure of it.")


class PublicPlayerSerializer(Shape):
    username = serializers.CharField()
    displayName = serializers.CharField()
    ratings = serializers.DictField(child=RatingSerializer(), help_text="By game, for those with a rated result.")
    botAccount = serializers.BooleanField(required=False, help_text="Present if its ratings are on the bots' ladders.")


class IdTokenSerializer(Shape):
    idToken = Text(max_length=16_000, help_text="From the site's OpenID Connect provider, for the site's client id.")
    username = Text(required=False, validators=USERNAME, help_text="For a newcomer, whose account it makes.")


class TokenNameSerializer(Shape):
    name = Text(max_length=50, validators=[validate_display_name], help_text="To tell it from your others.")


class PersonalTokenSerializer(Shape):
    id = serializers.IntegerField()
    name = serializers.CharField()
    createdAt = serializers.DateTimeField(source="created_at")
    lastUsedAt = serializers.DateTimeField(source="last_used_at", allow_null=True, help_text="To the minute.")


class MadeTokenSerializer(PersonalTokenSerializer):
    token = serializers.CharField(help_text="The secret, which is not shown again.")


class RungSerializer(Shape):
    points = serializers.IntegerField()
    place = serializers.IntegerField(allow_null=True, help_text="Null for a house bot, and while provisional.")
    house = serializers.CharField(allow_null=True, help_text="A house bot's level. Its points never move.")
    username = serializers.CharField(allow_null=True)
    displayName = serializers.CharField(allow_null=True)
    games = serializers.IntegerField()
    provisional = serializers.BooleanField()


class LadderSerializer(Shape):
    game = serializers.CharField()
    ladder = RungSerializer(many=True, help_text="Best first.")
