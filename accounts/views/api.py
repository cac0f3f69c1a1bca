from typing import Any

from django.contrib.auth import authenticate
from django.contrib.auth.models import update_last_login
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts import serializers, services, tokens
from accounts.models import User
from accounts.views.players import player_named
from accounts.views.signed_in import SignedInViewSet
from core.callers import address_of
from core.error_responses import refusals
from core.openapi import describe
from core.refusals import Unauthenticated
from core.serializers import validated

_PASSWORD = "Tr1cks&Trumps"
_REGISTRATION = {"username": "north", "email": "north@example.org", "password": _PASSWORD, "displayName": "North"}
_CREDENTIALS = {"usernameOrEmail": "north", "password": _PASSWORD}
_PLAYER = {
    "username": "north",
    "displayName": "North",
    "ratings": {"quarto": {"points": 1079, "games": 1, "provisional": True}},
}
_REFRESH = OpenApiExample("A refresh token", {"refreshToken": "eyJhbGciOiJIUzI1NiJ9…"}, request_only=True)

# With no authentication at all, so that the expired token of a client that always sends one does no harm.
_OPEN: dict[str, Any] = {"detail": False, "methods": ["post"], "authentication_classes": [], "permission_classes": []}


@extend_schema(tags=["Accounts"])
class AuthViewSet(SignedInViewSet):
    @extend_schema(
        summary="Make an account",
        request=serializers.RegistrationSerializer,
        responses={201: serializers.RegisteredSerializer, **refusals()},
        examples=[OpenApiExample("A new player", _REGISTRATION, request_only=True)],
    )
    @action(**_OPEN)
    def register(self, request: Request) -> Response:
        """A username or e-mail address that is taken, in any letter case, is an `INVALID_REQUEST`."""
        body = validated(serializers.RegistrationSerializer, request)
        display_name = body.pop("displayName")
        user = services.register(**body, display_name=display_name, address=address_of(request))
        return Response(serializers.RegisteredSerializer(user).data, status=201)

    @extend_schema(
        summary="Sign in",
        request=serializers.CredentialsSerializer,
        responses={200: serializers.SignedInSerializer, **refusals(401, 403)},
        examples=[OpenApiExample("By username", _CREDENTIALS, request_only=True)],
    )
    @action(**_OPEN)
    def login(self, request: Request) -> Response:
        """A wrong name or password is `INVALID_CREDENTIALS`. A banned user gets `FORBIDDEN`, with the reason."""
        body = validated(serializers.CredentialsSerializer, request)
        user = authenticate(request, username=body["usernameOrEmail"], password=body["password"])
        if not isinstance(user, User):
            raise Unauthenticated("INVALID_CREDENTIALS", "The name or the password is wrong.")
        update_last_login(User, user)
        return Response(serializers.SignedInSerializer({"tokens": tokens.issue(user), "user": user}).data)

    @extend_schema(
        summary="Trade a refresh token for new tokens",
        request=serializers.RefreshTokenSerializer,
        responses={200: serializers.TokensSerializer, **refusals(401)},
        examples=[_REFRESH],
    )
    @action(**_OPEN)
    def refresh(self, request: Request) -> Response:
        """A refresh token lasts 7 days and works once. After that it is `REFRESH_TOKEN_INVALID`."""
        fresh = tokens.rotate(validated(serializers.RefreshTokenSerializer, request)["refreshToken"])
        return Response(serializers.TokensSerializer({"tokens": fresh}).data)

    @extend_schema(
        summary="Sign out",
        request=serializers.RefreshTokenSerializer,
        responses={204: None, **refusals(401)},
        examples=[_REFRESH],
    )
    @action(detail=False, methods=["post"])
    def logout(self, request: Request) -> Response:
        """Spends the refresh token. The access token lasts out its 15 minutes."""
        tokens.revoke(validated(serializers.RefreshTokenSerializer, request)["refreshToken"], user=self.user)
        return Response(status=204)


@extend_schema(tags=["Accounts"])
class PlayerViewSet(SignedInViewSet):
    lookup_field = "username"
    lookup_value_regex = "[^/]+"
    # As open as the profile page that shows the same.
    authentication_classes = []
    permission_classes = []

    @describe(
        "Look up a player's ratings",
        parameters=[OpenApiParameter("username", str, OpenApiParameter.PATH, description="In any letter case.")],
        gives={200: serializers.PublicPlayerSerializer},
        examples=[OpenApiExample("A player", _PLAYER, response_only=True)],
        refuses={404: "USER_NOT_FOUND"},
    )
    def retrieve(self, request: Request, username: str) -> Response:
        player = player_named(username)
        ratings = {rating.game: rating for rating in player.ratings.filter(played__gt=0)}
        body = {"username": player.username, "displayName": player.display_name, "ratings": ratings}
        return Response(serializers.PublicPlayerSerializer(body).data)
